// A ghost is a relaxed state: it stands for every layout that was pruned before a cut. Its frontier
// is not known, so it cannot take steps: it drifts over rows and float counts at their relaxed
// costs. But every layout soon opens a page, or a column that no float reaches into, and there the
// word and the float count say all. So the ghost lands, as a fresh start, at each word where that
// could happen.
#pragma once

#include <boost/container/small_vector.hpp>
#include <span>
#include <vector>

#include "engine/bounds/relaxed_bound.hpp"

namespace flotilla::engine {

struct Landing {
  std::int32_t floats;
  Cost cost;
};

class Ghost {
 public:
  /// It starts at `cost` less its surcharge, and is followed for as long as it might end the
  /// stretch below `threshold`. `relaxed` must cover the stretch.
  Ghost(const Document& document, const Rows& rows, Stretch stretch, const RelaxedBound& relaxed,
        Cost cost, Cost threshold);

  /// False once it has landed in every way, or has come to the end of the stretch.
  [[nodiscard]] bool is_adrift() const { return row_ < last_row_ && !by_count_.empty(); }
  [[nodiscard]] std::int32_t row() const { return row_; }
  /// Moves on to the next row. Returns the ways to land in the one that it leaves.
  std::span<const Landing> pass_row();
  /// Once it is not adrift: the least cost, surcharge included, at which it ends the stretch
  /// without having landed. It is at most the threshold.
  [[nodiscard]] Cost arrival() const;

 private:
  struct Label {
    std::int32_t deadline;  // the last row in which it may still be adrift
    Cost cost;
  };
  /// The Pareto front for one float count: a later deadline comes at a higher cost.
  using Labels = boost::container::small_vector<Label, 2>;

  static void add(Labels& labels, Label label);
  Labels& labels_of(std::int32_t floats) { return by_count_[floats - least_floats_]; }
  [[nodiscard]] std::int32_t end_floats() const {
    return least_floats_ + static_cast<std::int32_t>(by_count_.size());
  }
  [[nodiscard]] std::int32_t landing_deadline(std::int32_t floats) const;
  [[nodiscard]] bool are_too_many(std::int32_t floats, Cost allowance) const;
  void land_or_place_floats();
  void pass_marker();

  const Document& document_;
  const Rows& rows_;
  const RelaxedBound& relaxed_;
  Cost threshold_;
  std::int32_t row_;
  std::int32_t last_row_;
  std::int32_t least_floats_;
  std::vector<Labels> by_count_;  // from `least_floats_` up
  std::vector<Landing> landings_;
};

}  // namespace flotilla::engine
