// Extension 10: distance from a float's middle or bottom, or in a straight line.
//
// Such a distance depends on where the earlier end of a parted pair stands, so a partial layout
// keeps those ends. Each pays as the cursor leaves it behind, and the rest when its partner
// arrives. LBW needs distance between tops, and LBF needs it along the columns.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <cstdint>
#include <flotilla/problem.hpp>

namespace flotilla::engine {

/// A parted float, or the line of a parted reference, relative to the cursor's column.
struct LooseEnd {
  std::int32_t columns_behind;
  Length y;
};

/// Every step copies these, and under most rules there are none.
struct LooseEnds : boost::container::small_vector<LooseEnd, 4> {
  LooseEnds() = default;
  // NOLINTNEXTLINE(bugprone-copy-constructor-init): assigning skips the copy of an empty list
  LooseEnds(const LooseEnds& other) : small_vector() { *this = other; }
  LooseEnds& operator=(const LooseEnds& other) {
    if (!empty() || !other.empty()) small_vector::operator=(other);
    return *this;
  }
};

/// Whether distance is the paper's: along the columns, from a float's top.
inline bool measures_between_tops(const Rules& rules) {
  return !rules.straight_distance && rules.distance_from == Anchor::top;
}

class Distance {
 public:
  explicit Distance(const Problem& problem)
      : column_(problem.column),
        from_(problem.rules.distance_from),
        straight_(problem.rules.straight_distance),
        needs_loose_ends_(!measures_between_tops(problem.rules)) {}

  /// If not, the count of parted floats says all there is to say.
  [[nodiscard]] bool needs_loose_ends() const { return needs_loose_ends_; }

  /// How far below its top a float is measured from.
  [[nodiscard]] Length anchor(Length float_height) const {
    if (from_ == Anchor::top) return 0;
    return from_ == Anchor::middle ? float_height / 2 : float_height;
  }

  [[nodiscard]] Cost between(std::int64_t columns, std::int64_t dy) const {
    if (!straight_) return std::abs(columns * column_.height + dy);
    __extension__ using Wide = __int128;
    const Wide dx = columns * pitch();
    const Wide square = dx * dx + Wide{dy} * dy;
    auto root = static_cast<Cost>(std::sqrt(static_cast<double>(square)));
    while (Wide{root} * root > square) --root;
    while (Wide{root + 1} * (root + 1) <= square) ++root;
    return root;
  }

  /// What `ends` pay as the cursor moves on by `columns`, to height `y`.
  Cost advance(LooseEnds& ends, std::int32_t columns, Length y) const {
    Cost paid = 0;
    for (LooseEnd& end : ends) {
      if (straight_) {
        end.columns_behind += columns;
        paid += columns * pitch();
      } else {
        // Once paid for, the way behind the cursor no longer matters: the end is dragged along.
        const std::int64_t end_y = end.y - std::int64_t{columns} * column_.height;
        paid += std::max<std::int64_t>(0, y - end_y);
        end.y = static_cast<Length>(std::max<std::int64_t>(y, end_y));
      }
    }
    return paid;
  }

  /// What the oldest end still owes when its partner stands at height `y` of the cursor's column.
  Cost tie(LooseEnds& ends, Length y) const {
    const LooseEnd end = ends.front();
    ends.erase(ends.begin());
    return between(end.columns_behind, y - end.y) - end.columns_behind * pitch();
  }

 private:
  [[nodiscard]] std::int64_t pitch() const { return column_.width + column_.gap; }

  Column column_;
  Anchor from_;
  bool straight_;
  bool needs_loose_ends_;
};

}  // namespace flotilla::engine
