// Rule 20: the balance of the last page.
#pragma once

#include <algorithm>
#include <vector>

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

class LastPage {
 public:
  LastPage(const Problem& problem, const Text& text, const Canvas& canvas)
      : rules_(problem.rules), canvas_(canvas) {
    if (rules_.balance_penalty == 0 || rules_.page_columns < 2) return;
    const std::int64_t too_much = rules_.page_columns * column_area();
    areas_.resize(text.end() + 1);
    for (std::int32_t slot = text.end(); slot-- > 0;) {
      const std::int64_t own = text.is_fork(slot) ? 0 : text.area(slot, canvas.width);
      areas_[slot] = std::min(too_much, own + areas_[text.after(slot, 1)]);
    }
  }

  [[nodiscard]] bool in_force() const { return !areas_.empty(); }

  [[nodiscard]] bool may_end_column(const Point& point, std::span<const Rect> floats) const {
    if (!in_force()) return false;
    const std::int64_t column = canvas_.column_of(point.cursor);
    const std::int64_t later = rules_.page_columns - 1 - column % rules_.page_columns;
    return later > 0 && areas_[point.word] <= later * column_area() &&
           depth(floats, column, point.cursor) > 0;
  }

  /// `before`, with a column in which the text has come to `bottom`.
  [[nodiscard]] Depths with(Depths before, std::span<const Rect> floats, std::int64_t column,
                            Position bottom) const {
    const Length own = depth(floats, column, bottom);
    if (before == Depths{}) {
      const Length others = column % rules_.page_columns == 0 ? own : canvas_.height;
      before = {others, others};
    }
    return {std::min(before.least, own), std::max(before.most, own)};
  }

  /// For the step that completes a layout. `before` is as of its top.
  [[nodiscard]] Cost price(Depths before, std::span<const Rect> earlier, const Step& step) const {
    std::vector<Rect> floats(earlier.begin(), earlier.end());
    if (step.kind == Step::Kind::place_float) floats.push_back(step.rect);
    std::int64_t column = canvas_.column_of(step.top);
    do {
      before = with(before, floats, column, step.to.cursor);
    } while (++column % rules_.page_columns != 0);
    return std::max<Cost>(0, before.most - before.least - rules_.balance_tolerance) *
           rules_.balance_penalty;
  }

 private:
  [[nodiscard]] std::int64_t column_area() const {
    return std::int64_t{canvas_.width} * canvas_.height;
  }
  [[nodiscard]] Length depth(std::span<const Rect> floats, std::int64_t column,
                             Position bottom) const {
    return std::max<Position>(bottom - canvas_.at(column, 0), canvas_.lowest(floats, column));
  }

  const Rules& rules_;
  const Canvas& canvas_;
  std::vector<std::int64_t> areas_;  ///< of the words from each slot on
};

}  // namespace flotilla::verify
