#include "corpora/paper_setup.hpp"

#include <cstdint>

namespace flotilla::corpora {
namespace {

/// `overhang` is twice how far a centred float reaches past the start of the next column.
bool bites_cleanly(std::int64_t overhang, const Column& column) {
  if (overhang <= 0) return true;
  const std::int64_t bite = (overhang - 1) % (2 * (std::int64_t{column.width} + column.gap)) + 1;
  return 2 * bite > column.width;
}

}  // namespace

std::vector<Style> paper_styles(Length width, const Column& column) {
  if (2 * std::int64_t{width} <= column.width) return {Style::left, Style::right};
  const bool on_column = bites_cleanly(width - column.width - 2 * std::int64_t{column.gap}, column);
  const bool on_gap = bites_cleanly(width - column.gap, column);
  if (on_column && on_gap) return {Style::column, Style::gap};
  return {on_gap ? Style::gap : Style::column};
}

}  // namespace flotilla::corpora
