// Images, formulas, and the placeholders of images that could not be had.
#pragma once

#include "typeset/graphics/drawing.hpp"
#include "typeset/graphics/fonts.hpp"

namespace flotilla::typeset {

/// A picture at its own size. In a line, its middle goes at the line's middle.
Tile draw_picture(const Picture& picture, Fonts& fonts);

}  // namespace flotilla::typeset
