// Results arranged by problem and algorithm, with a run's repeats drawn together.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/claims.hpp"
#include "bench/results/merge.hpp"
#include "bench/results/study.hpp"
#include "corpora/known_bounds.hpp"

namespace flotilla::bench {

/// Of a list that is not empty.
double median(std::vector<double> values);
double geometric_mean(const std::vector<double>& values);

corpora::Finding finding_of(const Result& run);

/// What is added to costs before they are divided, so that an optimum of 0 has ratios too: the
/// height of a line.
double cost_shift_of(const ProblemFacts& problem);

/// The repeats of one algorithm on one problem.
struct Cell {
  std::vector<const Result*> repeats;
  /// The repeat that speaks for them: of those that did not fail, the middle one by how far it got.
  /// It is a failed one only if all are.
  const Result* run = nullptr;
  /// The repeats that ended as that one did, and their times.
  std::vector<const Result*> alike;
  double seconds = 0;
  double fastest = 0;
  double slowest = 0;
  ClaimState claim = ClaimState::none;  ///< the worst of any repeat
  std::vector<const Result*> failed;
  Cost lower_bound = 0;  ///< the highest that any repeat claims

  /// Over the repeats that have a layout.
  std::vector<double> costs;
  std::optional<Cost> least_cost;
  bool cost_varies = false;
  double mean_cost = 0;

  [[nodiscard]] bool has_layout() const { return least_cost.has_value(); }
  /// Over the repeats that ended alike.
  [[nodiscard]] std::uint64_t mean_of(std::uint64_t Stats::* count) const;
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
  /// Whether it has layouts, and none is dearer than the best.
  [[nodiscard]] bool is_always_best(const Cell& cell) const;
  /// The mean cost over the best, unless it has no layout or only the best is 0.
  [[nodiscard]] std::optional<double> cost_ratio(const Cell& cell) const;
  [[nodiscard]] double cost_shift() const { return cost_shift_of(problem); }
  [[nodiscard]] double shifted_cost_ratio(double cost) const;
};

/// Points into the set that it was made from. Both lists are in the order of the plans.
struct Grid {
  /// Runs that the study leaves out still count as evidence for the best cost, and against claims.
  explicit Grid(const ResultSet& set, Study asked = {});
  explicit Grid(ResultSet&&, Study = {}) = delete;

  [[nodiscard]] std::vector<const Cell*> cells() const;
  [[nodiscard]] std::vector<const Cell*> finished_cells() const;
  [[nodiscard]] std::vector<const Result*> runs() const;
  [[nodiscard]] Grid with_rows(const std::function<bool(const Row&)>& is_kept) const;

  Study study;
  std::vector<Row> rows;
  std::vector<std::string> algorithms;
};

/// The rows at one level of a factor.
struct Level {
  std::string title;  ///< such as "height 120%"
  Grid grid;
};

/// Those of the study's factor; or else each combination of column size and rules.
std::vector<Level> levels_of(const Grid& grid);

}  // namespace flotilla::bench
