// One algorithm's measure over another's: a geometric mean, with a confidence interval.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"
#include "bench/scores/statistics.hpp"

namespace flotilla::bench {

/// Two algorithms on one problem.
struct Pairing {
  const Row* row;
  const Cell* top;
  const Cell* bottom;
};

/// The problems that both ran, and that neither found beyond it.
std::vector<Pairing> pairings(const Grid& grid, const std::string& top, const std::string& bottom);

/// What a problem was made from. The variants of one document are not independent of each other,
/// so an interval counts them as one.
std::string source_of(const Row& row);

struct Ratio : Estimate {
  std::size_t problems = 0;   ///< if this is 0, there is no ratio
  bool over_repeats = false;  ///< the interval is over the repeats, and not over the documents
};

/// Above 0; or not a number, to leave the run out.
using Quantity = std::function<double(const Row&, const Cell&, const Result&)>;

/// With fewer than five documents the interval is over the repeats, if there are any.
Ratio ratio_of(const std::vector<Pairing>& pairs, const Quantity& top, const Quantity& bottom);

/// Of search times, where both finished. The interval holds wherever between its two clocks the
/// search of someone else's solver lies.
Ratio time_ratio(const std::vector<Pairing>& pairs);
/// The same for PAR-2's times, on every problem.
Ratio penalised_ratio(const std::vector<Pairing>& pairs, double horizon);
/// Of shifted costs, where both have a layout.
Ratio cost_ratio(const std::vector<Pairing>& pairs);

}  // namespace flotilla::bench
