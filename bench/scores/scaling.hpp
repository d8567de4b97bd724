// How an algorithm's measure grows with a document's length, and its time shrinks with its threads.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/scores/ratios.hpp"

namespace flotilla::bench {

struct Growth {
  std::vector<Point> finished;  ///< words, and the measure
  std::size_t cut_short = 0;    ///< left out, so that the true exponent may be higher
  /// Of the logarithm of the measure on that of words. It takes three documents, one of them twice
  /// as long as another.
  std::optional<FittedLine> fit;
};

Growth growth_of(const Grid& grid, const std::string& algorithm);

struct SpeedUp {
  std::string algorithm;  ///< such as "sweep @4"
  std::string family;     ///< "sweep"
  int threads = 0;
  int base_threads = 0;  ///< the family's fewest
  Ratio ratio;           ///< the time on those over the time on these
  Ratio cpu_ratio;       ///< the CPU time on these over that on those
};

/// For each algorithm that ran with several counts of threads, from the fewest up.
std::vector<SpeedUp> speed_ups(const Grid& grid);

}  // namespace flotilla::bench
