#include <array>
#include <charconv>
#include <flotilla/solve.hpp>
#include <new>
#include <string>

#include "engine/model/replay.hpp"
#include "engine/search/algorithms.hpp"

namespace flotilla {
namespace {

struct Row {
  Algorithm algorithm;
  void (*run)(engine::Search&);
  int least_n = 0;
};

constexpr bool exact = true;
constexpr bool needs_optimum = true;

constexpr std::array table{
    Row{{"greedy", "one pass: a float goes in as soon as it is referred to"}, engine::greedy},
    Row{{"dp", "the paper's dynamic program, unpruned", exact}, engine::dp},
    Row{{"dp-leech", "dp under a bound that grows by half until it is met", exact},
        engine::dp_leech},
    Row{{"dp-oracle", "dp pruned by the optimum", exact, needs_optimum}, engine::dp_oracle},
    Row{{"astar-s", "the paper's A* by s(P)", exact}, engine::astar_s},
    Row{{"astar-r", "the paper's A* by r(P)", exact}, engine::astar_r},
    Row{{"astar-r-oracle", "astar-r pruned by the optimum", exact, needs_optimum},
        engine::astar_r_oracle},
    Row{{"window-N", "astar-r within a sliding window of N floats"}, engine::window_r},
    Row{{"window-s-N", "astar-s within a sliding window of N floats"}, engine::window_s},
    Row{{"beam-N", "a beam N wide, in linear time"}, engine::beam, 1},
    Row{{"sweep", "the fastest exact solver: anytime and parallel", exact}, engine::sweep},
    Row{{"sweep-cuts-N", "sweep with cuts drawn at random from seed N, for testing", exact},
        engine::sweep_random_cuts},
    Row{{"sweep-oracle", "sweep with no beams, pruned by the optimum", exact, needs_optimum},
        engine::sweep_oracle},
};

struct Selection {
  const Row* row;
  int n;
};

std::optional<int> family_size(const Row& row, std::string_view name) {
  const std::string_view stem = row.algorithm.name.substr(0, row.algorithm.name.size() - 1);
  if (!name.starts_with(stem)) return std::nullopt;
  const char* end = name.data() + name.size();
  int n = 0;
  const auto [stop, error] = std::from_chars(name.data() + stem.size(), end, n);
  if (error != std::errc() || stop != end || name[stem.size()] == '-') return std::nullopt;
  return n >= row.least_n ? std::optional(n) : std::nullopt;
}

std::optional<Selection> select(std::string_view name) {
  for (const Row& row : table) {
    if (!row.algorithm.name.ends_with("-N")) {
      if (row.algorithm.name == name) return Selection{&row, 0};
    } else if (const auto n = family_size(row, name)) {
      return Selection{&row, *n};
    }
  }
  return std::nullopt;
}

template <class Work>
Stop run_to_a_limit(Work work) {
  try {
    work();
    return Stop::none;
  } catch (const engine::LimitReached& reached) {
    return reached.cause;
  } catch (const std::bad_alloc&) {
    return Stop::memory;
  }
}

Solution run(const Problem& problem, const Selection& selection, const Options& options,
             const engine::GivenBound* bound = nullptr) {
  engine::Budget budget(options);
  Solution solution;
  std::optional<engine::BoundedDocument> document;
  solution.stopped_by = run_to_a_limit([&] { document.emplace(problem, budget); });
  if (document) {
    engine::Search search(*document, budget, options, selection.n);
    search.given_bound = bound;
    solution.stopped_by = run_to_a_limit([&] { selection.row->run(search); });
    solution.stats = search.stats;
    solution.cuts = search.cuts();
    solution.lower_bound = search.has_bound_fallen ? 0 : search.lower_bound();
    if (search.has_layout()) {
      const bool proved = selection.row->algorithm.exact && solution.stopped_by == Stop::none &&
                          !search.has_bound_fallen;
      solution.layout = engine::replay(*document, search.decisions());
      solution.status = proved ? Status::optimal : Status::feasible;
      if (proved) solution.lower_bound = solution.layout.cost;
    } else if (solution.stopped_by == Stop::none) {
      throw std::invalid_argument(bound != nullptr
                                      ? "the bound takes every way to a layout for a dead end"
                                      : "no layout costs as little as the given known_optimum");
    }
  }
  solution.stats.seconds = budget.seconds();
  solution.stats.peak_bytes = budget.peak_bytes();
  return solution;
}

}  // namespace

std::vector<Algorithm> algorithms() {
  std::vector<Algorithm> all;
  all.reserve(table.size());
  for (const Row& row : table) all.push_back(row.algorithm);
  return all;
}

std::optional<Algorithm> find_algorithm(std::string_view name) {
  const auto selection = select(name);
  return selection ? std::optional(selection->row->algorithm) : std::nullopt;
}

Solution solve(const Problem& problem, std::string_view algorithm, const Options& options) {
  const auto selection = select(algorithm);
  if (!selection) throw std::invalid_argument("unknown algorithm: " + std::string(algorithm));
  validate(problem);
  if (!selection->row->algorithm.needs_optimum || options.known_optimum) {
    return run(problem, *selection, options);
  }
  // The oracle has the same time and memory as the run. If that is too little, its best cost is
  // still an upper bound, so the run stays exact.
  Options informed = options;
  informed.work_limit = 0;
  informed.on_progress = nullptr;
  informed.on_layout = nullptr;
  const Solution oracle = run(problem, *select("sweep"), informed);
  informed = options;
  informed.known_optimum = oracle.status == Status::limit ? engine::unbounded : oracle.layout.cost;
  return run(problem, *selection, informed);
}

Solution engine::solve_by_bound(const Problem& problem, std::string_view algorithm,
                                const Options& options, const GivenBound& bound) {
  const auto selection = select(algorithm);
  if (!selection || (selection->row->run != astar_r && selection->row->run != window_r)) {
    throw std::invalid_argument("only astar-r and window-N take a bound, and not " +
                                std::string(algorithm));
  }
  validate(problem);
  return run(problem, *selection, options, &bound);
}

}  // namespace flotilla
