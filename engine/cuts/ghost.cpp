#include "engine/cuts/ghost.hpp"

#include <algorithm>

namespace flotilla::engine {

Ghost::Ghost(const Document& document, const Rows& rows, Stretch stretch,
             const RelaxedBound& relaxed, Cost cost, Cost threshold)
    : document_(document),
      rows_(rows),
      relaxed_(relaxed),
      threshold_(threshold),
      row_(rows.row_of(stretch.from)),
      last_row_(rows.row_of(stretch.to)),
      least_floats_(rows.few(row_)) {
  const std::int32_t floats = document.shapes.floats();
  const Surcharge let_off(document, rows, stretch.from);
  // With any fewer floats, a layout must place more before it can afford a line.
  while (least_floats_ > 0 && cost + rows.line_cost(row_, least_floats_) < threshold) {
    --least_floats_;
  }
  for (std::int32_t placed = least_floats_; placed <= floats; ++placed) {
    if (are_too_many(placed, threshold - cost + let_off.on(floats))) break;
    by_count_.emplace_back().push_back({landing_deadline(placed), cost - let_off.on(placed)});
  }
}

std::span<const Landing> Ghost::pass_row() {
  landings_.clear();
  land_or_place_floats();
  pass_marker();
  return landings_;
}

Cost Ghost::arrival() const {
  Cost least = threshold_;
  for (std::int32_t placed = least_floats_; placed < end_floats(); ++placed) {
    const Labels& labels = by_count_[placed - least_floats_];
    if (!labels.empty()) least = std::min(least, labels.front().cost + relaxed_.from(row_, placed));
  }
  return least;
}

void Ghost::land_or_place_floats() {
  const bool has_pages = document_.problem.rules.page_columns > 0;
  for (std::int32_t placed = least_floats_; placed < end_floats(); ++placed) {
    if (labels_of(placed).empty()) continue;
    const Cost least = labels_of(placed).front().cost;
    if (least + relaxed_.from(row_, placed) >= threshold_) continue;
    landings_.push_back({placed, least});
    if (!rows_.may_land_in(row_)) add(labels_of(placed), {landing_deadline(placed), least});
    if (placed == document_.shapes.floats() || are_too_many(placed + 1, threshold_ - least)) {
      continue;
    }
    if (placed + 1 == end_floats()) by_count_.emplace_back();
    const bool renews = !has_pages && rows_.span(placed) > 1;
    const std::int32_t deadline = renews ? rows_.reach(row_, rows_.span(placed)) : 0;
    const Cost price = rows_.float_cost(row_, placed);
    for (const Label& label : labels_of(placed)) {
      add(labels_of(placed + 1), {std::max(label.deadline, deadline), label.cost + price});
    }
  }
}

void Ghost::pass_marker() {
  for (std::int32_t placed = least_floats_; placed < end_floats(); ++placed) {
    Labels& labels = labels_of(placed);
    const Cost price = rows_.line_cost(row_, placed);
    const Cost limit = threshold_ - relaxed_.from(row_ + 1, placed);
    std::size_t kept = 0;
    for (Label label : labels) {
      label.cost += price;
      if (label.cost < limit && label.deadline > row_) labels[kept++] = label;
    }
    labels.resize(kept);
  }
  ++row_;
  while (!by_count_.empty() && by_count_.back().empty()) by_count_.pop_back();
  const auto first_left = std::ranges::find_if_not(by_count_, &Labels::empty);
  least_floats_ += static_cast<std::int32_t>(first_left - by_count_.begin());
  by_count_.erase(by_count_.begin(), first_left);
}

void Ghost::add(Labels& labels, Label label) {
  auto later = std::ranges::lower_bound(labels, label.deadline, {}, &Label::deadline);
  if (later != labels.end() && later->cost <= label.cost) return;
  if (later != labels.end() && later->deadline == label.deadline) ++later;
  const auto dearer = std::ranges::lower_bound(labels.begin(), later, label.cost, {}, &Label::cost);
  if (dearer == later) {
    labels.insert(later, label);
  } else {
    *dearer = label;
    labels.erase(dearer + 1, later);
  }
}

/// The row by which it must land from this one, with `floats` placed, if it places none that spans.
std::int32_t Ghost::landing_deadline(std::int32_t floats) const {
  const std::int32_t page = document_.problem.rules.page_columns;
  return rows_.reach(row_, page > 0 ? page : rows_.widest_span_before(floats));
}

/// Whether `floats`, and any more, are too many to pass this row's marker within `allowance`.
bool Ghost::are_too_many(std::int32_t floats, Cost allowance) const {
  return floats >= rows_.many(row_) && rows_.line_cost(row_, floats) >= allowance;
}

}  // namespace flotilla::engine
