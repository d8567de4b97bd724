// Rule 17: page turns.
#pragma once

#include <cstdlib>

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

/// A float pays for each turn as the cursor passes it, while it is parted from its reference.
inline Cost price_of_turns(const Rules& rules, const Canvas& canvas, const Text& text,
                           const Point& from, const Step& step) {
  if (rules.page_turn_penalty == 0 || rules.page_columns == 0) return 0;
  const auto opening = [&](Position position) {
    const std::int64_t page = canvas.column_of(position) / rules.page_columns;
    return rules.facing_pages ? (page + 1) / 2 : page;
  };
  const auto parted = [&](const Point& point) {
    return std::abs(point.floats - text[point.word].refs_before);
  };
  return rules.page_turn_penalty *
         (parted(from) * (opening(step.top) - opening(from.cursor)) +
          parted(step.to) * (opening(step.to.cursor) - opening(step.top)));
}

}  // namespace flotilla::verify
