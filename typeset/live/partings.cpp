#include "typeset/live/partings.hpp"

#include <algorithm>

namespace flotilla::typeset {

std::string_view parting_between(const TextMark& before, const TextMark& mark, const Tile& tile) {
  if (!before.ends_in_space) return "";
  const auto is_rule_between = [&](const StrokeMark& stroke) {
    if (stroke.points.size() != 2) return false;
    const Point from = stroke.points.front();
    const Point to = stroke.points.back();
    return to.x - from.x > 0.9 * tile.width && from.y > before.origin.y && to.y < mark.origin.y;
  };
  if (std::ranges::any_of(tile.drawing.strokes, is_rule_between)) return "\n";
  // A cell's next line is lower than its last, and the next cell's first line is not.
  const double size = std::max(before.scale, mark.scale) * em;
  return mark.origin.y < before.origin.y + size / 2 ? "\t" : "";
}

}  // namespace flotilla::typeset
