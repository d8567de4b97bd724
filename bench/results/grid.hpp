// Results arranged by problem and algorithm, with a run's repeats drawn together.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/merge.hpp"
#include "corpora/known_bounds.hpp"

namespace flotilla::bench {

/// Of a list that is not empty.
double median(std::vector<double> values);
double geometric_mean(const std::vector<double>& values);

/// The repeats of one algorithm on one problem.
struct Cell {
  std::vector<const Result*> repeats;
  /// The repeat that speaks for them: one that failed, or else the one that got furthest.
  const Result* run = nullptr;
  /// Over the repeats that ended as that one did.
  double seconds = 0;
  double fastest = 0;
  double slowest = 0;
};

struct Row {
  ProblemFacts problem;
  std::map<std::string, Cell> cells;          ///< by algorithm
  std::optional<Cost> best_cost;              ///< of these runs and `known`
  bool proved = false;                        ///< either proves `best_cost` optimal
  std::optional<corpora::KnownBounds> known;  ///< what is on record for a built-in problem

  [[nodiscard]] const Cell* find(const std::string& algorithm) const;
  [[nodiscard]] const Cell* find_finished(const std::string& algorithm) const;
  /// The run's cost over the best, unless it has no layout or only the best is 0.
  [[nodiscard]] std::optional<double> cost_ratio(const Cell& cell) const;
};

/// Points into the set that it was made from. Both lists are in the order of the plans.
struct Grid {
  explicit Grid(const ResultSet& set);
  explicit Grid(ResultSet&&) = delete;

  [[nodiscard]] std::vector<const Cell*> finished_cells() const;

  std::vector<Row> rows;
  std::vector<std::string> algorithms;
};

}  // namespace flotilla::bench
