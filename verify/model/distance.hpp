// What a float pays for standing away from its reference, measured between their positions.
#pragma once

#include <cstdint>
#include <vector>

#include "verify/model/steps.hpp"

namespace flotilla::verify {

/// A point that a distance is measured from. Its `y` may be the column's foot.
struct Mark {
  std::int64_t column = 0;
  Length y = 0;
};

Mark float_mark(const Problem& problem, std::int64_t column, Length top, Length clipped_height);
Cost distance(const Problem& problem, const Mark& of_float, const Mark& of_line);

/// For each float that is parted from its reference, the mark of whichever is placed.
struct Parted {
  std::vector<Mark> marks;

  /// Takes a step, and returns the distances of the pairs that it completes.
  Cost settle(const Steps& steps, const Point& from, const Step& step);
  /// What the parted floats must come to pay, since nothing is placed before the cursor.
  [[nodiscard]] Cost at_least(const Steps& steps, const Point& point) const;
};

}  // namespace flotilla::verify
