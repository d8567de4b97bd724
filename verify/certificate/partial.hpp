// A partial layout as the proof holds it, and when two of them have the same future.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <vector>

#include "verify/model/distance.hpp"
#include "verify/model/score.hpp"

namespace flotilla::verify {

// NOLINTNEXTLINE(bugprone-exception-escape): a small_vector's move allocates nothing
struct Partial {
  Point point;
  Score paid;
  bool is_of_ghost = false;
  boost::container::small_vector<Rect, 2> floats;  ///< those that the cursor has not passed
  /// Empty where distances run between tops: `paid` then grows as the cursor moves.
  Parted parted;

  [[nodiscard]] std::span<const Rect> rects() const { return {floats.data(), floats.size()}; }
};

/// The cost of a step between tops: each parted float pays for each unit that the cursor moves.
Cost distance_paid(const Text& text, const Point& from, const Step& step);

/// Along the text, a mark that the cursor has passed pays for the way so far, and is moved up to
/// it. Layouts that differed only in such marks then merge. Returns what is paid.
Cost drag_marks(const Steps& steps, Position cursor, Parted& parted);

/// What the marks must still pay for distances in a straight line. A partner stands below the
/// cursor, or in a later column.
Cost least_straight_distance(const Steps& steps, Position cursor, const Parted& parted);

class Merger {
 public:
  explicit Merger(const Steps& steps) : steps_(steps) {}

  /// Indices into `batch`, whose layouts share a word and a float count. Of those that can only go
  /// on alike, it keeps the one that has paid least.
  const std::vector<std::size_t>& best_of_each_future(const std::vector<Partial>& batch);

 private:
  void add_key(const Partial& partial);
  [[nodiscard]] std::span<const std::int64_t> key(std::size_t index) const {
    return std::span(keys_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }

  const Steps& steps_;
  std::vector<std::int64_t> keys_;  ///< all that the rules can read of each layout, end to end
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> slots_;  ///< an open hash table of places in `chosen_`, from 1
  std::vector<std::size_t> chosen_;
};

}  // namespace flotilla::verify
