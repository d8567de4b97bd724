#include "verify/solvers/solvers.hpp"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "process/cpu_meter.hpp"
#include "process/stopwatch.hpp"
#include "verify/cases/dice.hpp"
#include "verify/oracles/plain.hpp"
#include "verify/solvers/exec_solver.hpp"

namespace flotilla::verify {
namespace {

constexpr std::string_view external_prefix = "exec:";
constexpr std::string_view beam_prefix = "plain-beam-";

constexpr Algorithm astar_row{"plain-astar-r", "A* with r(P), untuned: the baseline", true};
constexpr Algorithm sweep_row{"plain-sweep", "a beam, then pruned dynamic programming, untuned",
                              true};
constexpr Algorithm beam_row{"plain-beam-N", "a beam N wide, untuned"};
constexpr Algorithm external_row{
    "exec:COMMAND", "someone else's solver, run by the shell; NAME=exec:COMMAND names it"};

/// 0 unless the name is a plain beam's.
std::uint32_t beam_width(std::string_view name) {
  if (!name.starts_with(beam_prefix)) return 0;
  std::uint32_t width = 0;
  const char* end = name.data() + name.size();
  return std::from_chars(name.data() + beam_prefix.size(), end, width).ptr == end ? width : 0;
}

/// Where "exec:" begins, if it does.
std::size_t external_mark(std::string_view name) {
  if (name.starts_with(external_prefix)) return 0;
  const std::size_t sign = name.find("=exec:");
  return sign == 0 || sign == std::string_view::npos ? std::string_view::npos : sign + 1;
}

Solution solve_here(const Problem& problem, std::string_view name, const Options& options) {
  if (find_algorithm(name)) return solve(problem, name, options);
  validate(problem);
  if (name == astar_row.name) return plain_astar(problem, options);
  if (name == sweep_row.name) return plain_sweep(problem, options);
  return plain_beam(problem, beam_width(name), options);
}

Run run_here(const Problem& problem, std::string_view name, const Options& options,
             double cpu_limit) {
  Run run;
  const process::CpuMeter meter(options.threads, cpu_limit, options.cancel);
  const process::Stopwatch stopwatch;
  Options watched = options;
  watched.cancel = meter.token();
  watched.on_progress = [&](const Progress& progress) {
    if (progress.best_cost) run.note_layout(stopwatch.seconds(), *progress.best_cost);
    if (options.on_progress) options.on_progress(progress);
  };
  Solution& solution = run.solution = solve_here(problem, name, watched);
  run.times.cpu = meter.seconds();
  if (solution.stopped_by == Stop::cancelled && cpu_limit > 0 && !options.cancel.stop_requested()) {
    solution.stopped_by = Stop::time;
  }
  // The engine's clock starts after ours, once the problem is known to be valid.
  for (Improvement& each : run.improvements) {
    each.seconds = std::min(each.seconds, solution.stats.seconds);
  }
  if (solution.status != Status::limit)
    run.note_layout(solution.stats.seconds, solution.layout.cost);
  return run;
}

}  // namespace

void Run::note_layout(double seconds, Cost cost) {
  if (improvements.empty() || cost < improvements.back().cost) {
    improvements.push_back({seconds, cost});
  }
}

std::int32_t solver_seed(std::uint64_t series, std::uint64_t number) {
  return static_cast<std::int32_t>((Dice(series).next() + number) & largest_seed);
}

std::vector<Algorithm> solvers() {
  std::vector<Algorithm> rows = algorithms();
  rows.insert(rows.end(), {astar_row, sweep_row, beam_row, external_row});
  return rows;
}

bool is_external(std::string_view name) {
  return command_of(name).find_first_not_of(" \t") != std::string::npos;
}

std::string short_name(std::string_view name) {
  const std::size_t mark = external_mark(name);
  return std::string(mark == 0 || mark == std::string_view::npos ? name : name.substr(0, mark - 1));
}

std::string command_of(std::string_view name) {
  const std::size_t mark = external_mark(name);
  if (mark == std::string_view::npos) return "";
  return std::string(name.substr(mark + external_prefix.size()));
}

std::optional<Algorithm> find_solver(std::string_view name) {
  if (name == astar_row.name) return astar_row;
  if (name == sweep_row.name) return sweep_row;
  if (beam_width(name) > 0) return beam_row;
  if (is_external(name)) return external_row;
  return find_algorithm(name);
}

Run run_solver(const Problem& problem, std::string_view name, const Options& options,
               double cpu_limit, std::int32_t seed) {
  if (!find_solver(name)) {
    throw std::invalid_argument("unknown algorithm '" + std::string(name) + "'");
  }
  try {
    if (!is_external(name)) return run_here(problem, name, options, cpu_limit);
    validate(problem);
    return run_external(problem, command_of(name), options, cpu_limit, seed);
  } catch (const InvalidProblem&) {
    throw;
  } catch (const std::bad_alloc&) {
    return {{.stopped_by = Stop::memory}};
  } catch (const std::exception& error) {
    return {.failure = error.what()};
  }
}

}  // namespace flotilla::verify
