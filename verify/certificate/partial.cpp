#include "verify/certificate/partial.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace flotilla::verify {

Cost distance_paid(const Text& text, const Point& from, const Step& step) {
  const auto parted_at = [&](const Point& point) {
    return std::abs(point.floats - text[point.word].refs_before);
  };
  return parted_at(from) * (step.top - from.cursor) +
         parted_at(step.to) * (step.to.cursor - step.top);
}

Cost drag_marks(const Steps& steps, Position cursor, Parted& parted) {
  const Canvas& canvas = steps.canvas;
  Cost paid = 0;
  for (Mark& mark : parted.marks) {
    const Position behind = cursor - canvas.at(mark.column, mark.y);
    if (behind < 0) continue;
    paid = checked_sum(paid, behind);
    mark = {canvas.column_of(cursor), canvas.y_of(cursor)};
  }
  return paid;
}

Cost least_straight_distance(const Steps& steps, Position cursor, const Parted& parted) {
  const Canvas& canvas = steps.canvas;
  const Mark here{canvas.column_of(cursor), canvas.y_of(cursor)};
  Cost sum = 0;
  for (const Mark& mark : parted.marks) {
    const Cost in_this = distance(steps.problem, mark, {here.column, std::max(here.y, mark.y)});
    const Cost in_a_later = (here.column + 1 - mark.column) * canvas.pitch;
    sum = checked_sum(sum, std::min(in_this, in_a_later));
  }
  return sum;
}

void Merger::add_key(const Partial& partial) {
  const auto add = [this](auto... numbers) { (keys_.push_back(numbers), ...); };
  const std::int64_t column = steps_.canvas.column_of(partial.point.cursor);
  const std::int64_t x = column * steps_.canvas.pitch;
  const auto [flow, page_column, foot, depths] = steps_.memory(partial.point);
  add(steps_.canvas.y_of(partial.point.cursor), flow, page_column, foot.height, foot.waiting,
      depths.least, depths.most);
  for (const Rect& rect : partial.floats) add(rect.left - x, rect.right - x, rect.top, rect.bottom);
  for (const Mark& mark : partial.parted.marks) add(mark.column - column, mark.y);
  starts_.push_back(keys_.size());
}

const std::vector<std::size_t>& Merger::best_of_each_future(const std::vector<Partial>& batch) {
  keys_.clear();
  starts_.assign(1, 0);
  slots_.assign(std::bit_ceil(2 * batch.size()), 0);
  chosen_.clear();
  for (std::size_t index = 0; index < batch.size(); ++index) {
    add_key(batch[index]);
    std::uint64_t hash = 0;
    for (const std::int64_t number : key(index)) hash = (hash + number) * 0x9e3779b97f4a7c15;
    std::size_t slot = (hash >> 32) & (slots_.size() - 1);
    while (slots_[slot] > 0 && !std::ranges::equal(key(chosen_[slots_[slot] - 1]), key(index))) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    if (slots_[slot] == 0) {
      chosen_.push_back(index);
      slots_[slot] = chosen_.size();
    }
    std::size_t& best = chosen_[slots_[slot] - 1];
    if (batch[index].paid < batch[best].paid) best = index;
  }
  return chosen_;
}

}  // namespace flotilla::verify
