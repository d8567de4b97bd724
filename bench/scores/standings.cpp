#include "bench/scores/standings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "bench/scores/anytime.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/metric.hpp"
#include "bench/scores/statistics.hpp"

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
  standing.layouts += cell.has_layout();
  standing.best_layouts += row.is_always_best(cell);
  standing.unsupported += run.unsupported.has_value();
  standing.repeats += cell.repeats.size();
  standing.failed += cell.failed.size();
  standing.proved_repeats += std::ranges::count_if(cell.repeats, &Result::proved);
  standing.laid_out_repeats += cell.costs.size();
  standing.expected_layouts +=
      static_cast<double>(cell.costs.size()) / static_cast<double>(cell.repeats.size());
  standing.seconds += cell.seconds;
  if (is_solved(cell, run)) standing.proved_seconds += cell.seconds;
  if (cell.has_layout()) standing.layout_seconds += cell.seconds;
  standing.search_seconds += seconds_on(Clock::search, cell);
  std::vector<double> accounts;
  for (const Result* each : cell.alike) {
    standing.peak_bytes = std::max(standing.peak_bytes, each->stats.peak_bytes);
    if (each->search_seconds > 0) accounts.push_back(each->search_seconds);
  }
  if (!run.outside()) accounts = {cell.seconds};
  standing.accounts += !accounts.empty();
  if (!accounts.empty()) standing.own_seconds += median(accounts);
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

/// Over the best, for each problem that has a layout.
struct Costs {
  std::vector<double> means;
  std::vector<double> least;
  std::vector<double> variances;
  bool vary = false;

  void add(const Row& row, const Cell& cell) {
    means.push_back(row.shifted_cost_ratio(cell.mean_cost));
    least.push_back(row.shifted_cost_ratio(static_cast<double>(*cell.least_cost)));
    const double best = static_cast<double>(*row.best_cost) + row.cost_shift();
    variances.push_back(std::pow(standard_deviation(cell.costs) / best, 2));
    vary = vary || cell.cost_varies;
  }

  void average_into(Standing& standing) const {
    if (means.empty()) return;
    standing.mean_ratio = geometric_mean(means);
    standing.worst_ratio = std::ranges::max(means);
    if (!vary) return;
    standing.luckiest_ratio = geometric_mean(least);
    standing.spread = std::sqrt(mean(variances));
  }
};

auto quality_order(const Standing& one) {
  return std::tuple(-one.expected_layouts, one.mean_ratio.value_or(0), one.search_seconds);
}

void take_measure(const Grid& grid, const Metric& metric, bool any_proof, Standing& standing) {
  std::vector<double> values;
  std::vector<double> shifts;
  bool reaches_best = true;
  for (const Row& row : grid.rows) {
    const Cell* cell = row.find(standing.algorithm);
    const auto value = cell != nullptr ? metric.of(*cell) : std::nullopt;
    if (!value) continue;
    values.push_back(*value + shifts.emplace_back(metric.shift(row)));
    reaches_best = reaches_best && row.is_always_best(*cell);
  }
  standing.measured = values.size();
  standing.contends =
      !values.empty() && (!any_proof || reaches_best || metric.kind() == Metric::Kind::cost);
  if (values.empty()) return;
  standing.mean_measure = std::max(0.0, geometric_mean(values) - geometric_mean(shifts));
}

/// Means over different documents cannot be compared, so each pair meets on those that it shares.
void rank_by_measure(const Grid& grid, std::vector<Standing>& all) {
  const Metric metric(grid);
  const bool any_proof = std::ranges::any_of(all, [](auto& one) { return one.by_proofs(); });
  for (Standing& one : all) take_measure(grid, metric, any_proof, one);
  std::size_t most = 0;
  for (const Standing& one : all)
    most = std::max(most, one.contends && !one.refuted ? one.measured : 0);
  // To finish only the easy documents must not be a way to lead.
  const auto league = [most](const Standing& one) {
    return std::tuple(one.refuted, one.measured == 0, !one.contends, one.oracle,
                      2 * one.measured < most);
  };
  std::map<std::string, int> defeats;
  for (auto one = all.begin(); one != all.end(); ++one) {
    for (auto other = one + 1; other != all.end(); ++other) {
      if (league(*one) != league(*other)) continue;
      const Ratio ratio = metric.ratio(pairings(grid, one->algorithm, other->algorithm));
      if (ratio.problems > 0 && ratio.value != 1)
        ++defeats[(ratio.value > 1 ? one : other)->algorithm];
    }
  }
  std::ranges::stable_sort(all, {}, [&](const Standing& one) {
    return std::tuple(league(one), defeats[one.algorithm]);
  });
}

}  // namespace

Standing standing_of(const std::vector<const Row*>& rows, const std::string& algorithm,
                     double horizon) {
  Standing standing{algorithm};
  Scores scores;
  Costs costs;
  for (const Row* row : rows) {
    const Cell* cell = row->find(algorithm);
    if (cell == nullptr) continue;
    tally(*row, *cell, standing);
    scores.add(*row, *cell, horizon);
    if (cell->has_layout()) costs.add(*row, *cell);
  }
  scores.average_into(standing);
  costs.average_into(standing);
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
  std::erase_if(all, [](const Standing& one) { return one.runs == 0; });
  std::ranges::stable_sort(all, {}, [](const Standing& one) {
    return std::tuple(one.refuted, !one.exact, one.oracle,
                      one.exact ? -static_cast<std::int64_t>(one.proved) : 0,
                      one.by_proofs() ? one.mean_search_seconds : 0, quality_order(one));
  });
  if (!grid.study.measure.empty()) rank_by_measure(grid, all);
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
  if (!first.refuted && (first.measured > 0 || first.by_proofs())) return &first;
  return best_without_proofs(ranked);
}

const Standing* baseline_of(const Grid& grid, const std::vector<Standing>& ranked) {
  if (grid.study.against.empty()) return leader_of(ranked);
  const auto found = std::ranges::find(ranked, grid.study.against, &Standing::algorithm);
  return found == ranked.end() ? nullptr : &*found;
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

}  // namespace flotilla::bench
