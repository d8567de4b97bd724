// The figures printed in Tables 1 to 5 of Marriott, Moulder and Hurst (DocEng 2007).
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "bench/results/grid.hpp"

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

/// The same, or for a problem that was generated to that row.
const PaperFigures* paper_row(const ProblemFacts& problem);

/// "8,574" as a number; nothing for a figure that the paper lacks, or gives only as a bound.
std::optional<double> number_in(std::string_view figure);

/// The most expansions in any run that the paper finished.
double most_paper_expansions();

/// One of Tables 3 and 4.
struct CountsTable {
  int number;
  const char* algorithm;
  const char* penalty;
  std::array<std::string_view, 3> PaperFigures::* counts;
  std::size_t time_index;  ///< in `seconds`

  [[nodiscard]] std::optional<double> expansions_for(const ProblemFacts& problem) const;
  /// Whether the run's expansions are within `agreeing_factor` of those. Nothing if the paper has
  /// none, or if the run was stopped before that could be known.
  [[nodiscard]] std::optional<bool> agrees_with(const Row& row) const;
};

inline constexpr double agreeing_factor = 2;
inline constexpr std::array<CountsTable, 2> counts_tables{
    {{3, "astar-s", "s(P)", &PaperFigures::astar_s, 2},
     {4, "astar-r", "r(P)", &PaperFigures::astar_r, 3}}};

}  // namespace flotilla::bench
