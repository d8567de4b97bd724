// The part of an included file that reStructuredText's options ask for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flotilla::typeset {

/// `options` are lines such as ":start-after: WORDS". Sphinx's `literalinclude` cuts at whole
/// lines, and `include` at the words. Gives nothing if the part cannot be found.
std::optional<std::string> excerpt_of(std::string_view text, std::string_view options,
                                      bool literal);

}  // namespace flotilla::typeset
