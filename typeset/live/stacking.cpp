#include "typeset/live/stacking.hpp"

#include <algorithm>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {
namespace {

constexpr double least_gain = 1.25;
/// Of a column's width. A narrower stack would be set beside the text, and be no larger.
constexpr double least_share = 0.7;
/// Of a column's height. Captions take the rest.
constexpr double most_share = 0.8;

bool gains_by_stacking(const Figure& figure, const Column& column) {
  double widest = 0;
  double across = 0;
  double down = 0;
  for (const Panel& panel : figure.panels) {
    widest = std::max(widest, panel.picture.width * units_per_pixel);
    across += panel.picture.width * units_per_pixel;
    down += panel.picture.height * units_per_pixel;
  }
  if (widest < least_share * column.width || down <= 0) return false;
  // Large panels wrap in pairs, unless the author gave a width.
  const double row = figure.row_width > 0 ? figure.row_width * units_per_pixel : 2 * widest;
  const double in_rows = column.width / std::clamp(row, widest, across);
  const double stacked = std::min(column.width / widest, most_share * column.height / down);
  return stacked > least_gain * in_rows;
}

}  // namespace

Document with_panels_stacked(Document document, const Column& column) {
  for (Figure& figure : document.figures) {
    // A row is always as wide as the widest panel.
    if (gains_by_stacking(figure, column)) figure.row_width = 1;
  }
  return document;
}

}  // namespace flotilla::typeset
