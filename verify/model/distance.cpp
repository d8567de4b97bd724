#include "verify/model/distance.hpp"

#include <algorithm>
#include <cmath>

#include "verify/model/score.hpp"

namespace flotilla::verify {

Mark float_mark(const Problem& problem, std::int64_t column, Length top, Length clipped_height) {
  const Anchor anchor = problem.rules.distance_from;
  if (anchor == Anchor::top) return {column, top};
  return {column, top + (anchor == Anchor::middle ? clipped_height / 2 : clipped_height)};
}

Cost distance(const Problem& problem, const Mark& of_float, const Mark& of_line) {
  const std::int64_t columns = of_float.column - of_line.column;
  const std::int64_t down = of_float.y - of_line.y;
  if (!problem.rules.straight_distance) return std::abs(columns * problem.column.height + down);

  const __int128 across = columns * (problem.column.width + problem.column.gap);
  const __int128 square = across * across + down * down;
  auto root = static_cast<__int128>(std::sqrt(static_cast<double>(square)));
  while (root * root > square) --root;
  while ((root + 1) * (root + 1) <= square) ++root;
  return static_cast<Cost>(root);
}

Cost Parted::settle(const Steps& steps, const Point& from, const Step& step) {
  const std::int32_t refs = steps.text[from.word].refs_before;
  Mark mark{steps.canvas.column_of(step.top), steps.canvas.y_of(step.top)};
  Cost paid = 0;
  const auto pair_up = [&](bool partner_waits, bool is_float) {
    if (!partner_waits) return marks.push_back(mark);
    paid = checked_sum(paid, is_float ? distance(steps.problem, mark, marks.front())
                                      : distance(steps.problem, marks.front(), mark));
    marks.erase(marks.begin());
  };
  if (step.kind == Step::Kind::place_float) {
    mark = float_mark(steps.problem, mark.column, mark.y, step.rect.bottom - step.rect.top);
    pair_up(from.floats < refs, true);
  }
  for (std::int32_t index = refs; index < steps.text[step.to.word].refs_before; ++index) {
    pair_up(index < from.floats, false);
  }
  return paid;
}

Cost Parted::at_least(const Steps& steps, const Point& point) const {
  const Canvas& canvas = steps.canvas;
  Cost sum = 0;
  for (const Mark& mark : marks) {
    sum = checked_sum(sum, steps.problem.rules.straight_distance
                               ? (canvas.column_of(point.cursor) - mark.column) * canvas.pitch
                               : std::max<Cost>(0, point.cursor - canvas.at(mark.column, mark.y)));
  }
  return sum;
}

}  // namespace flotilla::verify
