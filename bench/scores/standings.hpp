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
  bool oracle = false;   ///< it is told the optimum, so it cannot win
  bool outside = false;  ///< it is someone else's
  bool refuted = false;  ///< on some problem, so it is not ranked
  std::size_t runs = 0;
  std::size_t proved = 0;            ///< and not refuted
  std::size_t unchecked_proofs = 0;  ///< of those
  std::size_t layouts = 0;
  std::size_t best_layouts = 0;  ///< as cheap as any found
  std::size_t unsupported = 0;
  std::size_t failed = 0;
  /// Shifted cost over the best: the geometric mean and the greatest, where there is a layout.
  std::optional<double> mean_ratio;
  std::optional<double> worst_ratio;
  double seconds = 0;         ///< of wall time in all, with the runs that reached a limit
  double search_seconds = 0;  ///< in all, on `Clock::search`
  /// The runs that say how long they searched, as all of ours do, and the sum of what they say.
  std::size_t accounts = 0;
  double own_seconds = 0;
  std::uint64_t peak_bytes = 0;

  /// Of PAR-2's times: the mean, and the shifted geometric mean on two clocks.
  double par2 = 0;
  double mean_seconds = 0;
  double mean_search_seconds = 0;
  double primal_integral = 0;  ///< the mean

  [[nodiscard]] bool by_proofs() const { return exact && proved > 0; }
};

/// Over the given rows alone.
Standing standing_of(const std::vector<const Row*>& rows, const std::string& algorithm,
                     double horizon);

/// The exact algorithms and then the oracles, by proofs and time; then the rest, by layouts and
/// cost; then those that were refuted.
std::vector<Standing> standings(const Grid& grid);

/// The one that the others are set against: the first with a proof, or else the first by layouts
/// and cost. It is an oracle only if nothing else ran. Null if no ranked one has a layout.
const Standing* leader_of(const std::vector<Standing>& ranked);
/// The same, of those that have no proof.
const Standing* best_without_proofs(const std::vector<Standing>& ranked);

/// What a solver would score that chose the best of the ranked algorithms for each problem, the
/// oracles aside. Only its proofs, PAR-2 times and primal integral are set.
Standing virtual_best(const Grid& grid, const std::vector<Standing>& ranked);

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
