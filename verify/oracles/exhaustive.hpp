#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>

#include "verify/model/score.hpp"

namespace flotilla::verify {

/// The optimum of a tiny problem, or nothing if that takes more than `most_steps`. It tries every
/// sequence of steps, with no frontier and no closed set, and leaves one only when the distances
/// and penalties that it has already run up are no better than a finished layout's.
std::optional<Score> exhaustive_optimum(const Problem& problem, std::uint64_t most_steps);

}  // namespace flotilla::verify
