#pragma once

#include <vector>

#include "typeset/measure/shaped_text.hpp"

namespace flotilla::typeset {

/// A table, or as many of its columns as fit side by side.
struct TablePart {
  std::vector<Tile> header;  ///< the rows of headings that open it, if others follow
  std::vector<Tile> body;
};

std::vector<TablePart> set_table_parts(const Workshop& workshop, const Block& table, double width);

/// Whether `width` leaves its cells only a word or two to a line, or less than a word.
bool is_squeezed(const Workshop& workshop, const Block& table, double width);

/// Tiles `width` wide, between which a column may break: one for a row, or several for a tall row.
/// A wide table is set smaller, and then in parts, each with as many of its columns as fit.
std::vector<Tile> set_table(const Workshop& workshop, const Block& table, double width);

}  // namespace flotilla::typeset
