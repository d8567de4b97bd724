#include "bench/scores/standings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "bench/scores/anytime.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/statistics.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

void tally(const Row& row, const Cell& cell, Standing& standing) {
  const Result& run = *cell.run;
  const auto ours = our_algorithm(run);
  ++standing.runs;
  standing.outside = run.outside();
  standing.exact = standing.exact || (ours ? ours->exact : run.proved());
  standing.oracle = ours && ours->needs_optimum;
  standing.refuted = standing.refuted || cell.claim == ClaimState::refuted;
  standing.proved += is_solved(cell, run);
  standing.unchecked_proofs += run.proved() && cell.claim == ClaimState::unchecked;
  standing.layouts += run.has_layout();
  standing.best_layouts += run.has_layout() && run.cost == row.best_cost;
  standing.unsupported += run.unsupported.has_value();
  standing.failed += !run.failure.empty();
  standing.seconds += cell.seconds;
  standing.search_seconds += seconds_on(Clock::search, cell);
  std::vector<double> accounts;
  for (const Result* each : cell.repeats) {
    if (each->search_seconds > 0) accounts.push_back(each->search_seconds);
  }
  if (!run.outside()) accounts = {cell.seconds};
  standing.accounts += !accounts.empty();
  if (!accounts.empty()) standing.own_seconds += median(accounts);
  standing.peak_bytes = std::max(standing.peak_bytes, run.stats.peak_bytes);
}

/// A value for each problem.
struct Scores {
  std::vector<double> wall;
  std::vector<double> search;
  std::vector<double> integrals;

  void add(const Row& row, const Cell& cell, double horizon) {
    wall.push_back(penalised_seconds(Clock::wall, cell, horizon));
    search.push_back(penalised_seconds(Clock::search, cell, horizon));
    integrals.push_back(primal_integral(row, cell, horizon));
  }

  void average_into(Standing& standing) const {
    if (wall.empty()) return;
    standing.par2 = mean(wall);
    standing.mean_seconds = shifted_geometric_mean(wall, time_shift);
    standing.mean_search_seconds = shifted_geometric_mean(search, time_shift);
    standing.primal_integral = mean(integrals);
  }
};

auto quality_order(const Standing& one) {
  return std::tuple(-static_cast<std::int64_t>(one.layouts), one.mean_ratio.value_or(0),
                    one.search_seconds);
}

}  // namespace

Standing standing_of(const std::vector<const Row*>& rows, const std::string& algorithm,
                     double horizon) {
  Standing standing{algorithm};
  Scores scores;
  std::vector<double> ratios;
  for (const Row* row : rows) {
    const Cell* cell = row->find(algorithm);
    if (cell == nullptr) continue;
    tally(*row, *cell, standing);
    scores.add(*row, *cell, horizon);
    if (cell->run->has_layout()) ratios.push_back(row->shifted_cost_ratio(*cell->run));
  }
  scores.average_into(standing);
  if (!ratios.empty()) {
    standing.mean_ratio = geometric_mean(ratios);
    standing.worst_ratio = std::ranges::max(ratios);
  }
  return standing;
}

std::vector<Standing> standings(const Grid& grid) {
  std::vector<const Row*> rows;
  rows.reserve(grid.rows.size());
  for (const Row& row : grid.rows) rows.push_back(&row);
  const double horizon = horizon_of(grid);
  std::vector<Standing> all;
  all.reserve(grid.algorithms.size());
  for (const std::string& name : grid.algorithms) all.push_back(standing_of(rows, name, horizon));
  std::ranges::stable_sort(all, {}, [](const Standing& one) {
    return std::tuple(one.refuted, !one.exact, one.oracle,
                      one.exact ? -static_cast<std::int64_t>(one.proved) : 0,
                      one.by_proofs() ? one.mean_search_seconds : 0, quality_order(one));
  });
  return all;
}

const Standing* best_without_proofs(const std::vector<Standing>& ranked) {
  const Standing* best = nullptr;
  for (const Standing& one : ranked) {
    if (one.refuted || one.oracle || one.layouts == 0 || one.by_proofs()) continue;
    if (best == nullptr || quality_order(one) < quality_order(*best)) best = &one;
  }
  return best;
}

const Standing* leader_of(const std::vector<Standing>& ranked) {
  if (ranked.empty()) return nullptr;
  const Standing& first = ranked.front();
  if (!first.refuted && first.by_proofs()) return &first;
  return best_without_proofs(ranked);
}

Standing virtual_best(const Grid& grid, const std::vector<Standing>& ranked) {
  const double horizon = horizon_of(grid);
  Standing best{.algorithm = "virtual best", .exact = true};
  Scores scores;
  for (const Row& row : grid.rows) {
    Scores field;
    bool solved = false;
    for (const Standing& one : ranked) {
      const Cell* cell = row.find(one.algorithm);
      if (cell == nullptr || one.refuted || one.oracle) continue;
      field.add(row, *cell, horizon);
      solved = solved || is_solved(*cell, *cell->run);
    }
    if (field.wall.empty()) continue;
    ++best.runs;
    best.proved += solved;
    scores.wall.push_back(std::ranges::min(field.wall));
    scores.search.push_back(std::ranges::min(field.search));
    scores.integrals.push_back(std::ranges::min(field.integrals));
  }
  scores.average_into(best);
  return best;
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
