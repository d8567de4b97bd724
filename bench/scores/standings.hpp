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
  bool oracle = false;               ///< it is told the optimum, so it cannot win
  bool outside = false;              ///< it is someone else's
  bool refuted = false;              ///< on some problem, so it is not ranked
  std::size_t runs = 0;              ///< documents, whatever the number of repeats
  std::size_t proved = 0;            ///< by its middle repeat, and not refuted
  std::size_t unchecked_proofs = 0;  ///< of those
  std::size_t layouts = 0;           ///< by any repeat
  std::size_t best_layouts = 0;      ///< as cheap as any found, in every repeat
  std::size_t unsupported = 0;
  /// These count each repeat.
  std::size_t repeats = 0;
  std::size_t failed = 0;
  std::size_t proved_repeats = 0;
  std::size_t laid_out_repeats = 0;
  double expected_layouts = 0;  ///< in one round: the sum of the documents' shares
  /// Shifted mean cost over the best: the geometric mean and the greatest, where there is a layout.
  std::optional<double> mean_ratio;
  std::optional<double> worst_ratio;
  /// If its cost varies: `mean_ratio` for each document's cheapest repeat, and the root mean square
  /// of the repeats' standard deviations, on the same scale.
  std::optional<double> luckiest_ratio;
  double spread = 0;
  double seconds = 0;         ///< of wall time in all, with the runs that reached a limit
  double proved_seconds = 0;  ///< the parts of that on the documents proved, and on those laid out
  double layout_seconds = 0;
  double search_seconds = 0;  ///< in all, on `Clock::search`
  /// The runs that say how long they searched, as all of ours do, and the sum of what they say.
  std::size_t accounts = 0;
  double own_seconds = 0;
  std::uint64_t peak_bytes = 0;

  /// Of penalised times: the mean, which is PAR-2, and the shifted geometric mean on two clocks.
  double par2 = 0;
  double mean_seconds = 0;
  double mean_search_seconds = 0;
  double primal_integral = 0;  ///< the mean

  /// In a study with a measure: the documents that have a value, and the values' shifted geometric
  /// mean.
  std::size_t measured = 0;
  double mean_measure = 0;
  /// It is quick to be wrong. So if any has a proof, only those that reach the best cost contend.
  bool contends = true;

  [[nodiscard]] bool by_proofs() const { return exact && proved > 0; }
};

/// Over the given rows alone.
Standing standing_of(const std::vector<const Row*>& rows, const std::string& algorithm,
                     double horizon);

/// The exact algorithms and then the oracles, by proofs and time; then the rest, by layouts and
/// cost; then those that were refuted. In a study with a measure, those that contend come first, by
/// how many of the others each beats on the documents that the two share.
std::vector<Standing> standings(const Grid& grid);

/// The first by the study's measure; or the first with a proof; or else the first by layouts and
/// cost. It is an oracle only if nothing else ran. Null if no ranked one has a layout.
const Standing* leader_of(const std::vector<Standing>& ranked);
/// The first by layouts and cost, of those that have no proof.
const Standing* best_without_proofs(const std::vector<Standing>& ranked);
/// The one that the others are set against: the study's choice, or else the leader.
const Standing* baseline_of(const Grid& grid, const std::vector<Standing>& ranked);

/// What a solver would score that chose the best of the ranked algorithms for each problem, the
/// oracles aside. Only its proofs, penalised times and primal integral are set.
Standing virtual_best(const Grid& grid, const std::vector<Standing>& ranked);

}  // namespace flotilla::bench
