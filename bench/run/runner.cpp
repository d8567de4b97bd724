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
#include "corpora/known_bounds.hpp"
#include "process/stopwatch.hpp"
#include "verify/audit/audit.hpp"
#include "verify/check/checker.hpp"

namespace flotilla::bench {
namespace {

/// What `sweep` finds of one problem. It searches once, for the oracles and to test others' claims.
struct Optimum {
  std::mutex searching;
  std::optional<Reference> found;
  Stop stopped_by = Stop::none;
  std::optional<Reference> audited;

  /// Only our own results are trusted.
  void learn(const Result& result) {
    if (result.outside() || cost()) return;
    found = {result.lower_bound, result.has_layout() ? result.cost : std::nullopt,
             result.proved() ? result.style_rank : std::nullopt};
    stopped_by = result.stopped_by;
  }

  [[nodiscard]] std::optional<Cost> cost() const {
    return found && found->style_rank ? found->cost : std::nullopt;
  }
};

struct Outcome {
  Result result;
  std::string drawing;
  SolverLog log;
};

/// The first and the last, and an even choice of those between.
std::vector<verify::Improvement> thinned(const std::vector<verify::Improvement>& all) {
  constexpr std::size_t most = 200;
  if (all.size() <= most) return all;
  std::vector<verify::Improvement> kept(most);
  for (std::size_t k = 0; k < most; ++k) kept[k] = all[k * (all.size() - 1) / (most - 1)];
  return kept;
}

/// Whether it is someone else's claim, which the record of known bounds does not settle.
bool needs_reference(const Result& result) {
  if (!result.outside() || (!result.proved() && result.lower_bound == 0)) return false;
  const auto known = corpora::known_bounds(result.problem.digest);
  return !known || !known->proved;
}

double seconds_since_1970() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

class Schedule {
 public:
  Schedule(const Runner& runner, const Experiment& experiment, const std::vector<Result>& earlier)
      : runner_(runner), experiment_(experiment) {
    for (const Subject& subject : experiment.subjects) optima_.try_emplace(subject.facts.digest);
    for (const Result& result : earlier) {
      if (!result.proved()) continue;
      Optimum& optimum = optima_[result.problem.digest];
      optimum.learn(result);
      if (result.reference && result.reference->certified) optimum.audited = result.reference;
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
    if (experiment_.certify && result.proved()) {
      result.reference = certify(*task.subject);
      if (runner_.cancel.stop_requested() && !result.reference->certified) return;
    } else if (needs_reference(result)) {
      result.reference = *consult(*task.subject).found;
      // Kept, the run would leave its claim unchecked for good.
      if (runner_.cancel.stop_requested() && !result.reference->style_rank) return;
    }
    const std::scoped_lock lock(reporting_);
    if (result.outside()) {
      result.log = new_log_name(result);
      runner_.on_log(result, outcome.log);
    }
    runner_.on_result(std::move(result), outcome.drawing);
  }

 private:
  struct Finding {
    std::optional<Reference> found;
    std::optional<Cost> optimum;
    Stop stopped_by;
  };

  /// Searches, under the experiment's limits, unless that has been done.
  Finding consult(const Subject& subject) {
    Optimum& optimum = optima_.at(subject.facts.digest);
    const std::scoped_lock lock(optimum.searching);
    if (!optimum.found) {
      const Contender sweep{"sweep", "sweep"};
      optimum.learn(measure({&subject, &sweep}, std::nullopt).result);
    }
    return {optimum.found, optimum.cost(), optimum.stopped_by};
  }

  /// Searches and proves, unless that has been done. The proof is allowed to be the slower.
  Reference certify(const Subject& subject) {
    constexpr std::uint64_t slower = 20;
    Optimum& optimum = optima_.at(subject.facts.digest);
    const std::scoped_lock lock(optimum.searching);
    if (optimum.audited) return *optimum.audited;
    const Limits& limits = experiment_.limits;
    const verify::Audit audit = verify::audit_optimum(
        subject.problem, {.time_limit = limits.seconds * slower,
                          .memory_limit = limits.bytes,
                          .work_limit = std::min(limits.expands, UINT64_MAX / slower) * slower,
                          .cancel = runner_.cancel});
    const Solution& solution = audit.solution;
    Reference found{.lower_bound = solution.lower_bound, .certified = audit.certifies_optimum()};
    if (solution.status != Status::limit) found.cost = solution.layout.cost;
    if (solution.status == Status::optimal) found.style_rank = solution.layout.style_rank;
    if (audit.proof.outcome == verify::Proof::Outcome::refuted) {
      found = {0, audit.proof.reached.cost, audit.proof.reached.style_rank};
    }
    return optimum.audited.emplace(found);
  }

  Outcome attempt(const Task& task) {
    const std::string& algorithm = task.contender->algorithm;
    if (algorithm == "sweep" && task.repeat == 1) {
      // Held, so that others wait for this answer rather than search for it as well.
      Optimum& optimum = optima_.at(task.subject->facts.digest);
      const std::scoped_lock lock(optimum.searching);
      Outcome outcome = measure(task, std::nullopt);
      optimum.learn(outcome.result);
      return outcome;
    }
    if (!verify::find_solver(algorithm)->needs_optimum) return measure(task, std::nullopt);

    const Finding finding = consult(*task.subject);
    if (finding.optimum) return measure(task, finding.optimum);
    Outcome outcome{blank_result(task)};
    outcome.result.stopped_by = finding.stopped_by;
    return outcome;
  }

  [[nodiscard]] Result blank_result(const Task& task) const {
    Result result{.problem = task.subject->facts,
                  .algorithm = task.contender->name,
                  .solver_digest = task.contender->solver_digest,
                  .repeat = task.repeat,
                  .started = seconds_since_1970(),
                  .limits = experiment_.limits,
                  .build = this_build(),
                  .machine = this_machine(),
                  .command = verify::command_of(task.contender->algorithm)};
    if (task.contender->threads > 0) result.limits.threads = task.contender->threads;
    result.jobs = runner_.jobs;
    if (result.outside()) result.seed = experiment_.seed_of(result.problem, task.repeat);
    return result;
  }

  [[nodiscard]] Outcome measure(const Task& task, std::optional<Cost> known_optimum) const {
    const Problem& problem = task.subject->problem;
    const std::string& algorithm = task.contender->algorithm;
    Outcome outcome{blank_result(task)};
    Result& result = outcome.result;
    const Limits& limits = result.limits;
    const Options options{.time_limit = limits.seconds,
                          .memory_limit = limits.bytes,
                          .work_limit = limits.expands,
                          .threads = limits.threads,
                          .known_optimum = known_optimum,
                          .cancel = runner_.cancel};

    const process::Stopwatch stopwatch;
    const double waited_before = seconds_waiting_for_a_core();
    verify::Run run = runner_.solver
                          ? runner_.solver(problem, algorithm, options)
                          : verify::run_solver(problem, algorithm, options, limits.cpu_seconds,
                                               result.seed.value_or(1));
    const double waited = seconds_waiting_for_a_core() - waited_before;
    result.busy_seconds =
        result.outside() ? run.times.busy : std::max(0.0, stopwatch.seconds() - waited);
    result.cpu_seconds = run.times.cpu;
    result.start_up_seconds = run.times.start_up;
    result.search_seconds = run.times.search;
    outcome.log = {std::move(run.output), std::move(run.errors)};

    const Solution& solution = run.solution;
    result.stopped_by = solution.stopped_by;
    result.lower_bound = std::max<Cost>(0, solution.lower_bound);
    result.stats = solution.stats;
    result.failure = run.failure;
    result.unsupported = run.unsupported;
    result.remark = run.remark;
    for (const auto& [name, value] : run.counters) {
      const bool is_taken = std::ranges::count(standard_stats(), name) > 0;
      result.counters[is_taken ? "solver_" + name : name] = value;
    }
    if (solution.status == Status::limit) return outcome;

    const verify::Verdict verdict = verify::check(problem, solution.layout, run.claims);
    if (!verdict.ok()) {
      result.failure = fmt::format("{}: {}", verify::refused_failure, verdict.fault);
      result.lower_bound = 0;
      return outcome;
    }
    result.status = solution.status;
    result.cost = solution.layout.cost;
    result.improvements = thinned(run.improvements);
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
  const int threads = experiment.limits.threads > 0 ? experiment.most_threads() : available_cores();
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
