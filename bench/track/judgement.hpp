// What got worse and better between two sets of results.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// The numbers are fractions.
struct Tolerances {
  double work = 0.02;                 ///< expansions, memory and instructions
  double time = 0.02;                 ///< what a whole confidence interval must lie beyond
  bool times_only = false;            ///< where costs and counts are judged elsewhere
  std::vector<std::string> accepted;  ///< globs for the runs whose changes are meant

  [[nodiscard]] bool accepts(const std::string& run) const;
};

/// One algorithm on one problem, in both sets.
struct CellPair {
  const Cell* now;
  const Cell* before;
};

struct Change {
  std::string run;  ///< as `run_name` gives it
  std::string what;
};

struct Judgement {
  std::vector<std::string> compared;  ///< every run that was judged
  std::vector<Change> worse;
  std::vector<Change> better;
  std::vector<Change> accepted;  ///< worse, and meant to be
  std::vector<std::string> notes;
  std::vector<std::string> unjudged;  ///< algorithms that had too few repeats
  /// By run, and by a measure's key: the ratio of new to old, where a noisy one changed beyond
  /// doubt.
  std::map<std::string, std::map<std::string, double>> steps;

  [[nodiscard]] std::string verdict() const;
};

/// "arch/sweep".
std::string run_name(const Result& run);

/// Judges the exact measures of every run, the distributions of random ones, and the times of those
/// that were made in turn.
Judgement judge(const Grid& now, const Grid& baseline, const Tolerances& tolerances);

}  // namespace flotilla::bench
