#pragma once

#include <string>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// The results, without all that would differ on another day, machine or build: a file to commit.
/// It has times only for runs that had a limit on time, and repeats only for someone else's solver.
std::string baseline_to_json(const Grid& grid);

}  // namespace flotilla::bench
