#pragma once

#include <optional>
#include <string>

#include "typeset/read/html/dom.hpp"
#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

/// Sets `Node::picture` and `Node::large` on images and formulas, and removes icons. Percentages
/// are of the nearest width that the page gives, or else of `column_pixels`. Gives one warning for
/// all the images that could not be had.
std::optional<std::string> find_pictures(Node& article, Resources& resources, double column_pixels);

}  // namespace flotilla::typeset
