// Word works out a heading's number as it shows it, and Pandoc does not.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// The XML of a Word file's text, with each heading's number typed before its words. `styles` and
/// `numbering` are the parts of those names.
std::string with_heading_numbers(std::string_view text, std::string_view styles,
                                 std::string_view numbering);

}  // namespace flotilla::typeset
