#pragma once

#include <compare>
#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>

namespace flotilla::verify {

/// What an optimal layout minimises, in that order.
struct Score {
  Cost cost = 0;
  std::int32_t style_rank = 0;
  auto operator<=>(const Score&) const = default;
};

/// The optimum of a tiny problem, or nothing if that takes more than `most_steps`. It tries every
/// sequence of steps, with no frontier and no closed set, and leaves one only when the distances
/// and penalties that it has already run up are no better than a finished layout's.
std::optional<Score> exhaustive_optimum(const Problem& problem, std::uint64_t most_steps);

}  // namespace flotilla::verify
