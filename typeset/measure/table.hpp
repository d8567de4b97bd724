#pragma once

#include <vector>

#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

/// Tiles `width` wide, between which a column may break: one for a row, or several for a tall row.
/// A wide table is set smaller, and then in parts, each with as many of its columns as fit.
std::vector<Tile> set_table(const Workshop& workshop, const Block& table, double width);

}  // namespace flotilla::typeset
