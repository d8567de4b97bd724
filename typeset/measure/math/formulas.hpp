// Formulas made to fit a width. One that is too wide is broken at its operators. If that is not
// enough it is set smaller, but only down to a limit, and past that it is broken anywhere.
#pragma once

#include <vector>

#include "typeset/graphics/fonts.hpp"

namespace flotilla::typeset {

struct FormulaRoom {
  double width = 1e9;
  double least_scale = 1;
};

/// With its baseline where a line's is, if the tile's middle is at the line's middle.
Tile draw_formula(const Formula& formula, Fonts& fonts, FormulaRoom room = {});

/// Null unless the block is nothing but a displayed formula.
const Formula* displayed_formula(const Block& block);

/// A displayed formula as tiles, between which a column may end. Each is a
/// multiple of `step` high, and has its equation's number at the right.
std::vector<Tile> set_display(const Formula& formula, Fonts& fonts, FormulaRoom room, Length step);

}  // namespace flotilla::typeset
