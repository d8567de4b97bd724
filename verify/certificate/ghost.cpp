#include "verify/certificate/ghost.hpp"

namespace flotilla::verify {
namespace {

/// A page opens clear within so many columns, unless another float is placed that spans.
std::int32_t columns_to_land(const Steps& steps, const Rows& rows, std::int32_t floats) {
  const std::int32_t page = steps.problem.rules.page_columns;
  return page > 0 ? page : rows.widest_span(floats);
}

}  // namespace

Point fresh_start(const Steps& steps, std::int32_t word, std::int32_t floats) {
  const Position top = steps.canvas.at(std::max(1, steps.problem.rules.page_columns), 0);
  // The last line is on an earlier page, and owes nothing.
  return {word, floats, top, {.left_cursor = top, .column = 0, .joined = true}};
}

Ghost::Ghost(const Steps& steps, const Rows& rows, const RelaxedCosts& relaxed, const Cut& cut,
             Cost threshold)
    : steps_(steps),
      rows_(rows),
      relaxed_(relaxed),
      threshold_(threshold),
      row_(rows.row_of(cut.word)) {
  const Surcharge let_off(steps, rows, cut);
  // It starts just before the cut's line, so it may have placed any number of floats.
  for (std::int32_t floats = 0; floats <= std::ssize(steps.problem.floats); ++floats) {
    const Cost paid = cut.threshold - let_off.on(floats);
    if (paid + rows.line_cost(row_, floats) + relaxed.from(row_ + 1, floats) >= threshold) continue;
    offer(ways_, row_, {floats, rows.reach(row_, columns_to_land(steps, rows, floats))}, paid);
  }
}

void Ghost::offer(Ways& ways, std::int32_t row, Way way, Cost cost) const {
  if (row > way.second || cost + relaxed_.from(row, way.first) >= threshold_) return;
  Cost& least = ways.try_emplace(way, cost).first->second;
  least = std::min(least, cost);
}

bool Ghost::may_land_all_over_row() const {
  for (std::int32_t word = rows_.first_word(row_); word <= rows_.marker(row_); ++word) {
    if (!steps_.may_cut_at(word)) return false;
  }
  return true;
}

std::map<std::int32_t, Cost> Ghost::pass_row() {
  std::map<std::int32_t, Cost> landings;
  Ways next;
  const bool may_land = ways_.empty() || may_land_all_over_row();
  const bool has_pages = steps_.problem.rules.page_columns > 0;
  // A way that places a float sorts later, so this loop comes to it too.
  for (const auto& [way, cost] : ways_) {
    auto [floats, deadline] = way;
    Cost& least = landings.try_emplace(floats, cost).first->second;
    least = std::min(least, cost);
    if (!may_land) {
      deadline = std::max(deadline, rows_.reach(row_, columns_to_land(steps_, rows_, floats)));
    }
    offer(next, row_ + 1, {floats, deadline}, cost + rows_.line_cost(row_, floats));
    if (floats == std::ssize(steps_.problem.floats)) continue;
    if (!has_pages && rows_.span(floats) > 1) {
      deadline = std::max(deadline, rows_.reach(row_, rows_.span(floats)));
    }
    offer(ways_, row_, {floats + 1, deadline}, cost + rows_.float_cost(row_, floats));
  }
  ways_ = std::move(next);
  ++row_;
  return landings;
}

Cost Ghost::arrival() const {
  Cost least = threshold_;
  for (const auto& [way, cost] : ways_)
    least = std::min(least, cost + relaxed_.from(row_, way.first));
  return least;
}

}  // namespace flotilla::verify
