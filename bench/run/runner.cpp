#include "bench/run/runner.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <map>
#include <mutex>
#include <utility>

#include "bench/run/draw.hpp"
#include "bench/run/instructions.hpp"
#include "bench/run/machine.hpp"
#include "verify/checker.hpp"
#include "verify/stopwatch.hpp"

namespace flotilla::bench {
namespace {

/// The optimum of one problem, found once and shared by its oracle runs.
struct Optimum {
  std::mutex searching;
  std::optional<Cost> cost;
  std::optional<Stop> given_up_at;
};

struct Outcome {
  Result result;
  std::string drawing;
};

double seconds_since_1970() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

/// Only our own proofs are trusted to prune a search.
bool gives_optimum(const Result& result) {
  return result.proved() && !verify::is_external(result.algorithm);
}

class Schedule {
 public:
  Schedule(const Runner& runner, const Experiment& experiment, const std::vector<Result>& earlier)
      : runner_(runner), experiment_(experiment) {
    for (const Subject& subject : experiment.subjects) optima_.try_emplace(subject.facts.digest);
    for (const Result& result : earlier) {
      if (gives_optimum(result)) optima_[result.problem.digest].cost = result.cost;
    }
  }

  void perform(const Task& task) {
    {
      const std::scoped_lock lock(reporting_);
      runner_.on_start(task);
    }
    Outcome outcome = attempt(task);
    Result& result = outcome.result;
    if (experiment_.count_instructions && is_countable(result)) {
      const auto program = std::filesystem::read_symlink("/proc/self/exe");
      result.instructions = count_instructions(task, program, runner_.cancel);
      if (result.instructions == 0) return;
    }
    if (runner_.cancel.stop_requested() && !result.finished()) return;
    const std::scoped_lock lock(reporting_);
    runner_.on_result(std::move(result), outcome.drawing);
  }

 private:
  Outcome attempt(const Task& task) {
    Optimum& optimum = optima_.at(task.subject->facts.digest);
    const std::string& name = task.contender->name;
    if (name == "sweep" && task.repeat == 1) {
      // Held, so that an oracle waits for this answer rather than search for it as well.
      const std::scoped_lock lock(optimum.searching);
      return measure_and_learn(task, optimum);
    }
    if (!verify::find_solver(name)->needs_optimum) return measure(task, std::nullopt);

    std::unique_lock lock(optimum.searching);
    if (!optimum.cost && !optimum.given_up_at) {
      const Contender sweep{"sweep"};
      measure_and_learn({task.subject, &sweep}, optimum);
    }
    const std::optional<Cost> cost = optimum.cost;
    const std::optional<Stop> given_up_at = optimum.given_up_at;
    lock.unlock();
    if (cost) return measure(task, cost);
    Outcome outcome{blank_result(task)};
    outcome.result.stopped_by = *given_up_at;
    return outcome;
  }

  Outcome measure_and_learn(const Task& task, Optimum& optimum) const {
    Outcome outcome = measure(task, std::nullopt);
    if (gives_optimum(outcome.result)) {
      optimum.cost = outcome.result.cost;
    } else {
      optimum.given_up_at = outcome.result.stopped_by;
    }
    return outcome;
  }

  [[nodiscard]] Result blank_result(const Task& task) const {
    return {.problem = task.subject->facts,
            .algorithm = task.contender->name,
            .solver_digest = task.contender->solver_digest,
            .repeat = task.repeat,
            .started = seconds_since_1970(),
            .limits = experiment_.limits,
            .build = this_build(),
            .machine = this_machine()};
  }

  [[nodiscard]] Outcome measure(const Task& task, std::optional<Cost> known_optimum) const {
    const Problem& problem = task.subject->problem;
    const Limits& limits = experiment_.limits;
    const Options options{.time_limit = limits.seconds,
                          .memory_limit = limits.bytes,
                          .work_limit = limits.expands,
                          .threads = limits.threads,
                          .known_optimum = known_optimum,
                          .cancel = runner_.cancel};
    Outcome outcome{blank_result(task)};
    Result& result = outcome.result;

    const verify::Stopwatch stopwatch;
    const double waited_before = seconds_waiting_for_a_core();
    const verify::Run run = runner_.solver(problem, result.algorithm, options);
    const double waited = seconds_waiting_for_a_core() - waited_before;
    result.busy_seconds = std::max(0.0, stopwatch.seconds() - waited);

    const Solution& solution = run.solution;
    result.stopped_by = solution.stopped_by;
    result.lower_bound = std::max<Cost>(0, solution.lower_bound);
    result.stats = solution.stats;
    result.failure = run.failure;
    if (solution.status == Status::limit) return outcome;

    const verify::Verdict verdict = verify::check(problem, solution.layout, run.claims);
    if (!verdict.ok()) {
      result.failure = fmt::format("the checker refuses its layout: {}", verdict.fault);
      return outcome;
    }
    result.status = solution.status;
    result.cost = solution.layout.cost;
    if (run.claims.style_rank) result.style_rank = solution.layout.style_rank;
    if (task.repeat == 1) {
      Drawing drawing = draw(problem, verdict);
      result.drawing = std::move(drawing.id);
      outcome.drawing = std::move(drawing.json);
    }
    return outcome;
  }

  const Runner& runner_;
  const Experiment& experiment_;
  std::map<std::string, Optimum> optima_;  ///< by digest
  std::mutex reporting_;
};

}  // namespace

void Runner::run(const Experiment& experiment, const std::vector<Task>& tasks,
                 const std::vector<Result>& earlier) const {
  Schedule schedule(*this, experiment, earlier);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    try {
      for (std::size_t index = 0; !cancel.stop_requested() && (index = next++) < tasks.size();) {
        schedule.perform(tasks[index]);
      }
    } catch (...) {
      next = tasks.size();
      throw;
    }
  };

  // Workers draw from one list, since stealing from ranges would lose the longest-first order.
  const int workers = static_cast<int>(std::clamp<std::size_t>(tasks.size(), 1, jobs));
  const int threads = experiment.limits.threads > 0 ? experiment.limits.threads : available_cores();
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism,
                                    static_cast<std::size_t>(workers) * threads);
  tbb::task_arena(workers).execute([&] {
    tbb::task_group group;
    for (int worker = 0; worker < workers; ++worker) group.run(work);
    group.wait();
  });
}

int jobs_within_memory(int wanted, const Limits& limits, std::uint64_t available_bytes) {
  if (limits.bytes == 0) return 1;
  // A limit holds to within a tenth, and the problem and its layout come on top of it.
  constexpr double beside_the_search = 16 << 20;
  const double each = static_cast<double>(limits.bytes) * 1.1 + beside_the_search;
  return static_cast<int>(
      std::clamp<double>(static_cast<double>(available_bytes) / each, 1, wanted));
}

}  // namespace flotilla::bench
