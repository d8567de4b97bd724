// Rule 17: page turns, and what rule 22 adds to them.
#pragma once

#include <cstdlib>

#include "verify/model/canvas/point.hpp"
#include "verify/model/rules/sections.hpp"

namespace flotilla::verify {

/// A float pays for each turn as the cursor passes it, while it is parted from its reference or its
/// section. There must be pages.
inline Cost price_of_turns(const Problem& problem, const Canvas& canvas, const Text& text,
                           const Point& from, const Step& step) {
  const Rules& rules = problem.rules;
  const auto opening = [&](Position position) {
    const std::int64_t page = canvas.column_of(position) / rules.page_columns;
    return rules.facing_pages ? (page + 1) / 2 : page;
  };
  const auto price = [&](const Point& point, Position start, Position end) -> Cost {
    const std::int64_t turns = opening(end) - opening(start);
    if (turns == 0) return 0;
    const Cost parted = std::abs(point.floats - text[point.word].refs_before);
    return turns *
           (parted * rules.page_turn_penalty + price_of_strays_at_turn(problem, text, point));
  };
  return price(from, from.cursor, step.top) + price(step.to, step.top, step.to.cursor);
}

}  // namespace flotilla::verify
