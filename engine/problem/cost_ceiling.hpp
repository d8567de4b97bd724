// More than any allowed layout of a problem can cost. "Limits" in docs/model.md has the argument.
#pragma once

#include <flotilla/problem.hpp>

namespace flotilla::engine {

/// In floating point, since it may be far past what a Cost holds.
struct CostCeiling {
  double columns = 0;    ///< more than a layout can use
  double distances = 0;  ///< with their page turns, and the prices of sections
  double short_columns = 0;
  double others = 0;

  [[nodiscard]] double total() const { return distances + short_columns + others; }
};

/// Every field of `problem` must be within its own limit.
CostCeiling cost_ceiling(const Problem& problem);

}  // namespace flotilla::engine
