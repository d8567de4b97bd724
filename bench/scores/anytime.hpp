// How soon a run had good layouts. Its gap, at each moment, is 1 until it has a layout, and then
// (cost − best) / cost for the cheapest so far. The primal integral is the area under the gap.
#pragma once

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// Both are means over the repeats.
double gap_at(double seconds, const Row& row, const Cell& cell);
/// In seconds, from 0 to the horizon.
double primal_integral(const Row& row, const Cell& cell, double horizon);

/// Results that record no improvements have one, at their end.
std::vector<verify::Improvement> improvements_of(const Result& run);

}  // namespace flotilla::bench
