// The figures printed in Tables 1 to 5 of Marriott, Moulder and Hurst (DocEng 2007).
#pragma once

#include <array>
#include <string_view>

#include "bench/results/result.hpp"

namespace flotilla::bench {

/// Each as printed, without its unit. One is empty where the paper's run did not finish.
struct PaperFigures {
  std::string_view document;
  std::array<std::string_view, 3> statistics;  ///< floats, word breaks, area ratio
  std::array<std::string_view, 4> seconds;     ///< dp-leech, dp-oracle, astar-s, astar-r
  std::array<std::string_view, 3> astar_s;     ///< pushes, pops, expands
  std::array<std::string_view, 3> astar_r;
  std::array<std::string_view, 6> window_costs;  ///< windows of 0 to 4, then no window
  std::array<std::string_view, 6> window_seconds;
};

/// Null unless the problem is one of the stand-ins, unchanged.
const PaperFigures* paper_figures(const ProblemFacts& problem);

}  // namespace flotilla::bench
