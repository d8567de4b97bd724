// What a report says of its checks, and of the runs that fell short.
#pragma once

#include <cstddef>
#include <string>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// Of claims.
std::size_t count_unchecked(const Grid& grid);

std::string tell_of_checks(const Grid& grid, std::size_t faults);

}  // namespace flotilla::bench
