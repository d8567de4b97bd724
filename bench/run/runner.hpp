// Runs tasks in parallel, each under its own limits, and passes every layout through the checker.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "bench/results/result.hpp"
#include "bench/results/solver_logs.hpp"
#include "bench/run/experiment.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::bench {

using Solver = std::function<verify::Run(const Problem&, std::string_view, const Options&)>;

struct Runner {
  int jobs = 1;
  std::stop_token cancel;  ///< runs that it cuts short give no result
  Solver solver;           ///< if it is set, it stands in for verify::run_solver

  /// These are never called at once. `drawing` is JSON, or empty for a run with no layout.
  std::function<void(const Task&)> on_start = [](const Task&) {};
  std::function<void(Result, const std::string& drawing)> on_result;
  /// Before `on_result`, for someone else's solver.
  std::function<void(const Result&, const SolverLog&)> on_log = [](auto&, auto&) {};

  /// Starts the tasks in their order. An optimum proved among `earlier` is not searched for again.
  void run(const Experiment& experiment, const std::vector<Task>& tasks,
           const std::vector<Result>& earlier = {}) const;
};

/// As many of the `wanted` jobs as could all reach their memory limit at once, and 1 at least.
int jobs_within_memory(int wanted, const Limits& limits, std::uint64_t available_bytes);

}  // namespace flotilla::bench
