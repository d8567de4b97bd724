// Whole runs, ours beside the plain baselines. Names are solve/PROBLEM/ALGORITHM/THREADS.
#include <benchmark/benchmark.h>

#include <string>

#include "corpora/builtin.hpp"
#include "corpora/known_optima.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::bench {
namespace {

constexpr std::string_view long_book = "ten-books";

Problem repeated(const Problem& once, int times) {
  Problem all = once;
  for (int copy = 1; copy < times; ++copy) {
    const auto words_before = static_cast<std::int32_t>(word_count(all));
    all.paragraphs.insert(all.paragraphs.end(), once.paragraphs.begin(), once.paragraphs.end());
    for (Float source : once.floats) {
      source.ref += words_before;
      all.floats.push_back(std::move(source));
    }
  }
  return all;
}

void time_solve(benchmark::State& timer, const std::string& name, const std::string& algorithm,
                int threads) {
  corpora::KnownOptimum known = corpora::known_optimum(name == long_book ? "book" : name);
  if (name == long_book) known.problem = repeated(known.problem, 10);
  Solution solution;
  for ([[maybe_unused]] const auto turn : timer) {
    solution = verify::run_solver(known.problem, algorithm, {.threads = threads}).solution;
  }

  const bool is_exact = verify::find_solver(algorithm)->exact;
  if (!verify::check(known.problem, solution.layout).ok() ||
      (is_exact && solution.layout.cost != known.cost)) {
    timer.SkipWithError("a wrong answer");
  }
  timer.counters["expands"] = static_cast<double>(solution.stats.expands);
  timer.counters["peak_bytes"] = static_cast<double>(solution.stats.peak_bytes);
  if (name != long_book) {
    timer.counters["over_optimum"] =
        static_cast<double>(solution.layout.cost - known.cost) / static_cast<double>(known.cost);
  }
}

void add(std::string_view problem, const std::string& algorithm, int threads = 1) {
  const std::string name(problem);
  const std::string title = "solve/" + name + "/" + algorithm + "/" + std::to_string(threads);
  benchmark::RegisterBenchmark(title.c_str(), time_solve, name, algorithm, threads)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

bool add_all() {
  for (const char* problem : {"trager", "yarnivorous", "adoptasheep"}) {
    add(problem, "plain-astar-r");
    add(problem, "astar-r");
  }
  std::vector<std::string_view> problems = corpora::builtin_names();
  problems.emplace_back("book");
  for (const std::string_view problem : problems) {
    add(problem, "plain-sweep");
    add(problem, "sweep");
    add(problem, "sweep", 2);
    add(problem, "plain-beam-512");
    add(problem, "beam-512");
  }
  add(long_book, "beam-512");
  return true;
}

const bool added = add_all();

}  // namespace
}  // namespace flotilla::bench
