#pragma once

#include <string>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// The mark's glyphs as an SVG <path>, for one whose text would not give them.
std::string svg_outline(const TextMark& mark);

}  // namespace flotilla::typeset
