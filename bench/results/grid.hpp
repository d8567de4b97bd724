// Results arranged by problem and algorithm, with a run's repeats drawn together.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/claims.hpp"
#include "bench/results/merge.hpp"
#include "corpora/known_bounds.hpp"

namespace flotilla::bench {

/// Of a list that is not empty.
double median(std::vector<double> values);
double geometric_mean(const std::vector<double>& values);

corpora::Finding finding_of(const Result& run);

/// The repeats of one algorithm on one problem.
struct Cell {
  std::vector<const Result*> repeats;
  /// The repeat that speaks for them: one that failed, or else the one that got furthest.
  const Result* run = nullptr;
  /// Over the repeats that ended as that one did.
  double seconds = 0;
  double fastest = 0;
  double slowest = 0;
  ClaimState claim = ClaimState::none;  ///< the worst of any repeat
};

struct Row {
  ProblemFacts problem;
  std::map<std::string, Cell> cells;          ///< by algorithm
  std::optional<Cost> best_cost;              ///< of these runs, `known` and `reference`
  bool proved = false;                        ///< we have a proof that `best_cost` is optimal
  std::optional<corpora::KnownBounds> known;  ///< what is on record for a built-in problem
  std::optional<Reference> reference;
  const Result* best_run = nullptr;  ///< the one with the best layout

  [[nodiscard]] const Cell* find(const std::string& algorithm) const;
  [[nodiscard]] const Cell* find_finished(const std::string& algorithm) const;
  /// The run's cost over the best, unless it has no layout or only the best is 0.
  [[nodiscard]] std::optional<double> cost_ratio(const Cell& cell) const;
  /// What is added to costs before they are divided, so that an optimum of 0 has ratios too: the
  /// height of a line.
  [[nodiscard]] double cost_shift() const;
  /// Of a run that has a layout.
  [[nodiscard]] double shifted_cost_ratio(const Result& run) const;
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
