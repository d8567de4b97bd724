// A tile keeps no cells or rows, but copied text needs them. They show in its drawing.
#pragma once

#include <string_view>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// What parts two successive marks in plain text: a newline between rows of a table, a tab between
/// cells, and otherwise nothing.
std::string_view parting_between(const TextMark& before, const TextMark& mark, const Tile& tile);

}  // namespace flotilla::typeset
