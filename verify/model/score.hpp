// Costs as the checker holds them.
#pragma once

#include <compare>
#include <cstdint>
#include <flotilla/problem.hpp>
#include <stdexcept>
#include <string>

namespace flotilla::verify {

/// One step's cost is bounded by the limits on single fields, but a sum over steps only by
/// `validate`'s estimate. The checker does not trust that, and throws std::overflow_error.
template <class... Terms>
Cost checked_sum(Cost sum, Terms... terms) {
  if ((__builtin_add_overflow(sum, terms, &sum) || ...)) {
    throw std::overflow_error("a sum of costs does not fit in 64 bits");
  }
  return sum;
}

/// What an optimal layout minimises, in that order.
struct Score {
  Cost cost = 0;
  std::int32_t style_rank = 0;
  auto operator<=>(const Score&) const = default;
};

/// "cost 7 and style rank 1"
inline std::string describe(const Score& score) {
  return "cost " + std::to_string(score.cost) + " and style rank " +
         std::to_string(score.style_rank);
}

struct CostByCause {
  Cost whitespace = 0;
  Cost distance = 0;      ///< between floats and their references
  Cost breaks = 0;        ///< short columns, widows, headings, and rules 13 to 20
  Cost alternatives = 0;  ///< sizes, wordings and styles
  [[nodiscard]] Cost total() const {
    return checked_sum(whitespace, distance, breaks, alternatives);
  }
};

}  // namespace flotilla::verify
