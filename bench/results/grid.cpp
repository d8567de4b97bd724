#include "bench/results/grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <tuple>

namespace flotilla::bench {
namespace {

void summarise(Cell& cell) {
  std::ranges::sort(cell.repeats, {}, &Result::repeat);
  cell.run = *std::ranges::min_element(cell.repeats, {}, [](const Result* run) {
    return std::tuple(run->failure.empty(), !run->finished(), !run->has_layout(), run->cost);
  });
  std::vector<double> times;
  for (const Result* run : cell.repeats) {
    if (run->finished() == cell.run->finished()) times.push_back(run->stats.seconds);
  }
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

const Cell* Row::find(const std::string& algorithm) const {
  const auto found = cells.find(algorithm);
  return found == cells.end() ? nullptr : &found->second;
}

const Cell* Row::find_finished(const std::string& algorithm) const {
  const Cell* cell = find(algorithm);
  return cell != nullptr && cell->run->finished() ? cell : nullptr;
}

std::optional<double> Row::cost_ratio(const Cell& cell) const {
  if (!cell.run->has_layout()) return std::nullopt;
  if (cell.run->cost == best_cost) return 1;
  if (best_cost == 0) return std::nullopt;
  return static_cast<double>(*cell.run->cost) / static_cast<double>(*best_cost);
}

double Row::cost_shift() const {
  constexpr double usual_line_height = 200;
  return problem.line_height > 0 ? static_cast<double>(problem.line_height) : usual_line_height;
}

double Row::shifted_cost_ratio(const Result& run) const {
  return (static_cast<double>(*run.cost) + cost_shift()) /
         (static_cast<double>(*best_cost) + cost_shift());
}

Grid::Grid(const ResultSet& set) {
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
  for (const std::string& name : in_planned_order(problems, set.plans, &Plan::problems)) {
    rows.push_back(std::move(by_name[name]));
    summarise(rows.back());
  }
}

std::vector<const Cell*> Grid::finished_cells() const {
  std::vector<const Cell*> cells;
  for (const Row& row : rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      if (cell.run->finished()) cells.push_back(&cell);
    }
  }
  return cells;
}

}  // namespace flotilla::bench
