#include "bench/results/grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <tuple>

#include "bench/results/factors.hpp"

namespace flotilla::bench {
namespace {

const Result* middle_of(std::vector<const Result*> runs) {
  std::ranges::stable_sort(runs, {}, [](const Result* run) {
    return std::tuple(!run->proved(), !run->finished(), !run->has_layout(), run->cost);
  });
  return runs[(runs.size() - 1) / 2];
}

void take_cost(Cell& cell, Cost cost) {
  cell.costs.push_back(static_cast<double>(cost));
  cell.cost_varies = cell.cost_varies || cell.least_cost.value_or(cost) != cost;
  cell.least_cost = std::min(cell.least_cost.value_or(cost), cost);
  cell.mean_cost += (cell.costs.back() - cell.mean_cost) / static_cast<double>(cell.costs.size());
}

void summarise(Cell& cell) {
  std::ranges::sort(cell.repeats, {}, &Result::repeat);
  std::vector<const Result*> sound;
  for (const Result* run : cell.repeats) {
    (run->failure.empty() ? sound : cell.failed).push_back(run);
    if (run->has_layout()) take_cost(cell, *run->cost);
    if (run->failure.empty()) {
      cell.lower_bound = std::max(cell.lower_bound, run->proved() ? *run->cost : run->lower_bound);
    }
  }
  cell.alike = sound.empty() ? cell.failed : sound;
  cell.run = middle_of(cell.alike);
  std::erase_if(cell.alike,
                [&](const Result* run) { return run->finished() != cell.run->finished(); });
  std::vector<double> times;
  times.reserve(cell.alike.size());
  for (const Result* run : cell.alike) times.push_back(run->stats.seconds);
  cell.seconds = median(times);
  cell.fastest = std::ranges::min(times);
  cell.slowest = std::ranges::max(times);
}

void take_evidence(Row& row, const Result& run) {
  const auto score = [](const Result& one) {
    constexpr auto unranked = std::numeric_limits<std::int64_t>::max();
    return std::tuple(one.cost, one.style_rank.value_or(unranked), !one.proved());
  };
  if (run.has_layout() && (row.best_run == nullptr || score(run) < score(*row.best_run))) {
    row.best_run = &run;
  }
  if (!run.reference) return;
  Reference& best = row.reference ? *row.reference : row.reference.emplace(*run.reference);
  best.certified = best.certified || run.reference->certified;
  best.lower_bound = std::max(best.lower_bound, run.reference->lower_bound);
  if (run.reference->style_rank ||
      (run.reference->cost && !(best.cost && best.cost <= run.reference->cost))) {
    best.cost = run.reference->cost;
    best.style_rank = run.reference->style_rank;
  }
}

void summarise(Row& row) {
  row.known = corpora::known_bounds(row.problem.digest);
  for (auto& [algorithm, cell] : row.cells) {
    summarise(cell);
    for (const Result* run : cell.repeats) take_evidence(row, *run);
  }
  const auto consider = [&](std::optional<Cost> cost, bool proved) {
    if (!cost || (row.best_cost && row.best_cost < cost)) return;
    row.proved = proved || (row.proved && row.best_cost == cost);
    row.best_cost = cost;
  };
  if (row.known) consider(row.known->cost, row.known->proved);
  if (row.reference) consider(row.reference->cost, row.reference->style_rank.has_value());
  for (auto& [algorithm, cell] : row.cells) {
    for (const Result* run : cell.repeats) {
      const ClaimState claim = test_claim(row, *run).state;
      cell.claim = std::max(cell.claim, claim);
      if (run->has_layout()) consider(run->cost, run->proved() && claim < ClaimState::unchecked);
    }
  }
}

/// The names in `found`, each once: first those that a plan lists, in its order.
std::vector<std::string> in_planned_order(const std::vector<std::string>& found,
                                          const std::vector<Plan>& plans,
                                          std::vector<std::string> Plan::* listed) {
  std::set<std::string> waiting(found.begin(), found.end());
  std::vector<std::string> ordered;
  const auto take = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      if (waiting.erase(name) > 0) ordered.push_back(name);
    }
  };
  for (const Plan& plan : plans) take(plan.*listed);
  take(found);
  return ordered;
}

}  // namespace

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values.at((values.size() - 1) / 2) + values.at(values.size() / 2)) / 2;
}

double geometric_mean(const std::vector<double>& values) {
  double logarithms = 0;
  for (const double value : values) logarithms += std::log(value);
  return std::exp(logarithms / static_cast<double>(values.size()));
}

corpora::Finding finding_of(const Result& run) {
  return {run.cost, run.style_rank, run.lower_bound, run.proved()};
}

std::uint64_t Cell::mean_of(std::uint64_t Stats::* count) const {
  double sum = 0;
  for (const Result* each : alike) sum += static_cast<double>(each->stats.*count);
  return std::llround(sum / static_cast<double>(alike.size()));
}

const Cell* Row::find(const std::string& algorithm) const {
  const auto found = cells.find(algorithm);
  return found == cells.end() ? nullptr : &found->second;
}

const Cell* Row::find_finished(const std::string& algorithm) const {
  const Cell* cell = find(algorithm);
  return cell != nullptr && cell->run->finished() ? cell : nullptr;
}

bool Row::is_always_best(const Cell& cell) const {
  return cell.has_layout() && !cell.cost_varies && cell.least_cost == best_cost;
}

std::optional<double> Row::cost_ratio(const Cell& cell) const {
  if (is_always_best(cell)) return 1;
  if (!cell.has_layout() || best_cost == 0) return std::nullopt;
  return cell.mean_cost / static_cast<double>(*best_cost);
}

double cost_shift_of(const ProblemFacts& problem) {
  constexpr double usual_line_height = 200;
  return problem.line_height > 0 ? static_cast<double>(problem.line_height) : usual_line_height;
}

double Row::shifted_cost_ratio(double cost) const {
  return (cost + cost_shift()) / (static_cast<double>(*best_cost) + cost_shift());
}

Grid::Grid(const ResultSet& set, Study asked) : study(std::move(asked)) {
  std::map<std::string, Row> by_name;
  std::vector<std::string> problems;
  for (const Result& run : set.runs) {
    Row& row = by_name[run.problem.name];
    row.problem = run.problem;
    row.cells[run.algorithm].repeats.push_back(&run);
    problems.push_back(run.problem.name);
    algorithms.push_back(run.algorithm);
  }
  algorithms = in_planned_order(algorithms, set.plans, &Plan::algorithms);
  std::erase_if(algorithms, [&](const std::string& name) { return !study.keeps(name); });
  for (const std::string& name : in_planned_order(problems, set.plans, &Plan::problems)) {
    Row& row = by_name[name];
    summarise(row);
    std::erase_if(row.cells, [&](const auto& cell) { return !study.keeps(cell.first); });
    if (study.keeps(row.problem) && !row.cells.empty()) rows.push_back(std::move(row));
  }
}

std::vector<const Cell*> Grid::cells() const {
  std::vector<const Cell*> all;
  for (const Row& row : rows) {
    for (const auto& [algorithm, cell] : row.cells) all.push_back(&cell);
  }
  return all;
}

std::vector<const Cell*> Grid::finished_cells() const {
  std::vector<const Cell*> finished = cells();
  std::erase_if(finished, [](const Cell* cell) { return !cell->run->finished(); });
  return finished;
}

std::vector<const Result*> Grid::runs() const {
  std::vector<const Result*> all;
  for (const Cell* cell : cells())
    all.insert(all.end(), cell->repeats.begin(), cell->repeats.end());
  return all;
}

Grid Grid::with_rows(const std::function<bool(const Row&)>& is_kept) const {
  Grid part = *this;
  std::erase_if(part.rows, std::not_fn(is_kept));
  return part;
}

std::vector<Level> levels_of(const Grid& grid) {
  const std::string& factor = grid.study.factor;
  const auto title_of = [&](const Row& row) {
    if (factor.empty()) return row.problem.variant;
    const std::string level = level_of(row.problem, factor);
    return level.empty() || factor == "variant" || factor == "kind" ? level : factor + " " + level;
  };
  std::vector<Level> levels;
  for (const Row& row : grid.rows) {
    const std::string title = title_of(row);
    if (std::ranges::count(levels, title, &Level::title) > 0) continue;
    levels.push_back(
        {title, grid.with_rows([&](const Row& each) { return title_of(each) == title; })});
  }
  return levels;
}

}  // namespace flotilla::bench
