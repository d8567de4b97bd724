// Several algorithms in one argument.
#pragma once

#include <string>
#include <vector>

namespace flotilla::cli {

/// "beam-{4,16}" is "beam-4" and "beam-16", and "window-{0..4}" is five names. In
/// "NAME=exec:COMMAND" the braces must be in the name, and each member takes the place of `{}`, or
/// of the same braces, in the command. Any other text is just itself. Throws UsageError.
std::vector<std::string> expand_family(const std::string& text);

}  // namespace flotilla::cli
