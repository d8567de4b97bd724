#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// MyST's directives, roles and targets, and Quarto's cells of code, in Pandoc's own Markdown. They
/// get the shape that Pandoc gives to those of reStructuredText.
std::string with_directives_for_pandoc(std::string_view markdown);

}  // namespace flotilla::typeset
