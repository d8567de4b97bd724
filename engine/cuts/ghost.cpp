#include "engine/cuts/ghost.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace flotilla::engine {
namespace {

struct Wisp {
  std::int32_t deadline;  // the last row in which it may still be adrift
  Cost cost;
};

/// The ways to be in one row with one float count. A later deadline comes at a higher cost.
class Wisps {
 public:
  [[nodiscard]] bool empty() const { return wisps_.empty(); }
  [[nodiscard]] auto begin() const { return wisps_.begin(); }
  [[nodiscard]] auto end() const { return wisps_.end(); }
  [[nodiscard]] Cost least_cost() const { return wisps_.front().cost; }

  void add(Wisp wisp) {
    auto later = std::ranges::lower_bound(wisps_, wisp.deadline, {}, &Wisp::deadline);
    if (later != wisps_.end() && later->cost <= wisp.cost) return;
    if (later != wisps_.end() && later->deadline == wisp.deadline) ++later;
    const auto dearer = std::ranges::lower_bound(wisps_.begin(), later, wisp.cost, {}, &Wisp::cost);
    wisps_.insert(wisps_.erase(dearer, later), wisp);
  }

  /// Moves on to `row` for `toll`, and keeps those that are in time and cost less than `limit`.
  void pass(std::int32_t row, Cost toll, Cost limit) {
    for (Wisp& wisp : wisps_) wisp.cost += toll;
    while (!wisps_.empty() && wisps_.back().cost >= limit) wisps_.pop_back();
    wisps_.erase(wisps_.begin(), std::ranges::lower_bound(wisps_, row, {}, &Wisp::deadline));
  }

 private:
  boost::container::small_vector<Wisp, 2> wisps_;
};

/// One row of the drift: the wisps of each float count from `lowest` up.
struct Cloud {
  std::int32_t lowest = 0;
  std::vector<Wisps> by_count;

  [[nodiscard]] std::int32_t end() const {
    return lowest + static_cast<std::int32_t>(by_count.size());
  }
  Wisps& operator[](std::int32_t placed) { return by_count[placed - lowest]; }

  void trim() {
    while (!by_count.empty() && by_count.back().empty()) by_count.pop_back();
    const auto first_left = std::ranges::find_if_not(by_count, &Wisps::empty);
    lowest += static_cast<std::int32_t>(first_left - by_count.begin());
    by_count.erase(by_count.begin(), first_left);
  }
};

/// Whether `floats`, and any more, are too many to pass the marker of `row` within `allowance`.
bool are_too_many(const Ruler& ruler, std::int32_t row, std::int32_t floats, Cost allowance) {
  return floats >= ruler.many(row) && ruler.line_toll(row, floats) >= allowance;
}

Cloud gather(const Document& document, const Ruler& ruler, std::int32_t cut, Cost cost,
             Cost threshold) {
  const std::int32_t row = ruler.row_of(cut);
  const std::int32_t floats = document.shapes.floats();
  const Surcharge let_off(document, ruler, cut);
  // With fewer floats than `lowest`, a layout must place more before it can afford a line.
  Cloud cloud{.lowest = ruler.few(row)};
  while (cloud.lowest > 0 && cost + ruler.line_toll(row, cloud.lowest) < threshold) --cloud.lowest;
  for (std::int32_t placed = cloud.lowest; placed <= floats; ++placed) {
    if (are_too_many(ruler, row, placed, threshold - cost + let_off.on(floats))) break;
    cloud.by_count.emplace_back().add(
        {landing_deadline(document, ruler, row, placed), cost - let_off.on(placed)});
  }
  return cloud;
}

}  // namespace

std::int32_t landing_deadline(const Document& document, const Ruler& ruler, std::int32_t row,
                              std::int32_t floats) {
  const std::int32_t page = document.problem.rules.page_columns;
  return ruler.reach(row, page > 0 ? page : ruler.widest_span_before(floats));
}

Drift drift(const Document& document, const Ruler& ruler, Stretch stretch, const TollBound& tolls,
            Cost cost, Cost threshold) {
  const std::int32_t last_row = ruler.row_of(stretch.to);
  const bool has_pages = document.problem.rules.page_columns > 0;
  Cloud cloud = gather(document, ruler, stretch.from, cost, threshold);
  Drift result{.arrival = threshold};
  for (std::int32_t row = ruler.row_of(stretch.from); row < last_row && !cloud.by_count.empty();
       ++row) {
    // 1. In this row it may land, or place floats.
    for (std::int32_t placed = cloud.lowest; placed < cloud.end(); ++placed) {
      if (cloud[placed].empty()) continue;
      const Cost least = cloud[placed].least_cost();
      if (least + tolls.from(row, placed) >= threshold) continue;
      result.landings.push_back({row, placed, least});
      if (!ruler.may_land_in(row)) {
        cloud[placed].add({landing_deadline(document, ruler, row, placed), least});
      }
      if (placed == document.shapes.floats()) continue;
      if (are_too_many(ruler, row, placed + 1, threshold - least)) continue;
      if (placed + 1 == cloud.end()) cloud.by_count.emplace_back();
      const bool renews = !has_pages && ruler.span(placed) > 1;
      const std::int32_t deadline = renews ? ruler.reach(row, ruler.span(placed)) : 0;
      for (const Wisp& wisp : cloud[placed]) {
        cloud[placed + 1].add(
            {std::max(wisp.deadline, deadline), wisp.cost + ruler.float_toll(row, placed)});
      }
    }
    // 2. Or it passes the row's marker.
    for (std::int32_t placed = cloud.lowest; placed < cloud.end(); ++placed) {
      cloud[placed].pass(row + 1, ruler.line_toll(row, placed),
                         threshold - tolls.from(row + 1, placed));
    }
    cloud.trim();
  }
  for (std::int32_t placed = cloud.lowest; placed < cloud.end(); ++placed) {
    if (cloud[placed].empty()) continue;
    result.arrival =
        std::min(result.arrival, cloud[placed].least_cost() + tolls.from(last_row, placed));
  }
  return result;
}

}  // namespace flotilla::engine
