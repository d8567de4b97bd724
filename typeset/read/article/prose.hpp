// Measures that tell running text from the links and labels around it.
#pragma once

#include <cstddef>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// The least that a paragraph of running text has.
inline constexpr std::size_t letters_of_prose = 80;

double share(std::size_t part, std::size_t whole);
double link_density(const Node& node);
std::size_t plain_letters(const Node& node);
/// Whether it is itself a paragraph of running text.
bool is_prose(const Node& node);
/// Of all the running text within it.
std::size_t prose_letters(const Node& node);
/// Whether it is a link to another page, and not to an image file or a place in this one.
bool leads_to_page(const Node& node);

}  // namespace flotilla::typeset
