#include "bench/report/standings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "bench/text/units.hpp"
#include "verify/solvers.hpp"

namespace flotilla::bench {
namespace {

Standing standing_of(const Grid& grid, const std::string& algorithm) {
  Standing standing{algorithm};
  std::vector<double> ratios;
  for (const Row& row : grid.rows) {
    const Cell* cell = row.find(algorithm);
    if (cell == nullptr) continue;
    ++standing.runs;
    standing.proved += cell->run->proved();
    standing.layouts += cell->run->has_layout();
    standing.seconds += cell->seconds;
    standing.peak_bytes = std::max(standing.peak_bytes, cell->run->stats.peak_bytes);
    if (const auto ratio = row.cost_ratio(*cell)) ratios.push_back(*ratio);
  }
  standing.best_layouts = std::ranges::count(ratios, 1.0);
  if (!ratios.empty()) {
    standing.mean_ratio = geometric_mean(ratios);
    standing.worst_ratio = std::ranges::max(ratios);
  }
  const auto solver = verify::find_solver(without_label(algorithm));
  const bool ours = solver && !verify::is_external(algorithm);
  standing.exact = ours ? solver->exact : standing.proved > 0;
  standing.oracle = ours && solver->needs_optimum;
  return standing;
}

}  // namespace

std::vector<Standing> standings(const Grid& grid) {
  std::vector<Standing> all;
  all.reserve(grid.algorithms.size());
  for (const std::string& algorithm : grid.algorithms) all.push_back(standing_of(grid, algorithm));
  std::ranges::stable_sort(all, {}, [](const Standing& one) {
    const bool by_proofs = one.exact && one.proved > 0;
    const auto solved = static_cast<std::int64_t>(by_proofs ? one.proved : one.layouts);
    return std::tuple(!one.exact, one.oracle, !by_proofs, -solved,
                      by_proofs ? 0 : one.mean_ratio.value_or(0), one.seconds);
  });
  return all;
}

Duel duel(const Grid& grid, const std::string& first, const std::string& second) {
  Duel duel;
  for (const Row& row : grid.rows) {
    const Cell* one = row.find(first);
    const Cell* other = row.find(second);
    if (one == nullptr || other == nullptr) continue;
    if (one->run->finished() && other->run->finished()) {
      ++duel.problems;
      duel.first_faster += one->seconds < other->seconds;
      duel.first_seconds += one->seconds;
      duel.second_seconds += other->seconds;
    } else {
      duel.only_first += one->run->finished();
      duel.only_second += other->run->finished();
    }
  }
  if (duel.first_seconds > 0 && duel.second_seconds > 0)
    duel.speedup = duel.second_seconds / duel.first_seconds;
  return duel;
}

std::string describe_speed(double speedup, const std::string& other) {
  return fmt::format("{} times as {} as {}", format_figure(std::max(speedup, 1 / speedup)),
                     speedup >= 1 ? "fast" : "slow", other);
}

}  // namespace flotilla::bench
