// How the algorithms did, each over all the problems and each against another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

struct Standing {
  std::string algorithm;
  bool exact = false;
  bool oracle = false;  ///< it is told the optimum, so it cannot win
  std::size_t runs = 0;
  std::size_t proved = 0;
  std::size_t layouts = 0;
  std::size_t best_layouts = 0;  ///< as cheap as any found
  /// Cost over the best found: the geometric mean and the greatest, where there is a layout.
  std::optional<double> mean_ratio;
  std::optional<double> worst_ratio;
  double seconds = 0;  ///< in all, with the runs that reached a limit
  std::uint64_t peak_bytes = 0;
};

/// The exact algorithms and then the oracles, by proofs and time; then the rest, by layouts and
/// cost.
std::vector<Standing> standings(const Grid& grid);

/// Two algorithms on the problems that both finished.
struct Duel {
  std::size_t problems = 0;
  std::size_t first_faster = 0;
  double first_seconds = 0;
  double second_seconds = 0;
  double speedup = 1;  ///< the second's total time over the first's
  /// Problems that one finished, and the other tried and did not.
  std::size_t only_first = 0;
  std::size_t only_second = 0;
};

Duel duel(const Grid& grid, const std::string& first, const std::string& second);

/// "3.20 times as fast as NAME", or "0.80" turned round as "1.25 times as slow as NAME".
std::string describe_speed(double speedup, const std::string& other);

}  // namespace flotilla::bench
