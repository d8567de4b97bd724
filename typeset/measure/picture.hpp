// Images, formulas, and the placeholders of images that could not be had.
#pragma once

#include "typeset/measure/drawing.hpp"
#include "typeset/measure/fonts.hpp"

namespace flotilla::typeset {

/// How far the baseline lies below the middle of a line of body text.
inline constexpr double baseline_drop = 0.3 * em;

/// A picture at its own size. In a line, its middle goes at the line's middle.
Tile draw_picture(const Picture& picture, Fonts& fonts);

}  // namespace flotilla::typeset
