// How long a run took. The wall clock of one of our algorithms covers its search alone. That of
// someone else's solver covers its whole process, so its search lies somewhere between two times.
#pragma once

#include <cstdint>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// Added to times before they are divided, or go into a geometric mean.
inline constexpr double time_shift = 1e-3;

enum class Clock : std::uint8_t {
  wall,    ///< the most that the search can have taken
  least,   ///< the least: the wall time without all that may have gone on starting and parsing
  search,  ///< the solver's own account, within those two; or `wall` if it gives none
};

double seconds_on(Clock clock, const Result& run);
/// The median of the repeats that ended as the cell's own run did.
double seconds_on(Clock clock, const Cell& cell);

/// Whether the run proved an optimum, and nothing refutes that.
bool is_solved(const Cell& cell, const Result& run);

/// Whether some repeats were solved, and some were not.
bool is_solved_at_times(const Cell& cell);

/// The time limit. With none, or with a CPU limit, the longer of that limit and the longest run.
double horizon_of(const Grid& grid);

/// The penalised time: a run that is not solved counts as twice the horizon.
double penalised_seconds(Clock clock, const Cell& cell, const Result& run, double horizon);
/// The median of the repeats; or their mean if only some were solved, which a median would hide.
double penalised_seconds(Clock clock, const Cell& cell, double horizon);

}  // namespace flotilla::bench
