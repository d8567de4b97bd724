#include "verify/fuzz/fuzzer.hpp"

#include <algorithm>
#include <utility>

#include "formats/input_error.hpp"
#include "formats/layout_file.hpp"
#include "formats/text.hpp"
#include "process/stopwatch.hpp"
#include "verify/cases/dice.hpp"
#include "verify/cases/shrink.hpp"
#include "verify/fuzz/isolation.hpp"
#include "verify/properties/answers.hpp"
#include "verify/properties/trials.hpp"
#include "verify/solvers/exec_solver.hpp"

namespace flotilla::verify {
namespace {

/// Only slow outside solvers and hangs use this up.
constexpr double most_seconds_to_shrink = 20;

Hunt hunt_over(const FuzzPlan& plan, std::uint64_t begin, std::uint64_t end) {
  // A trial makes two runs at most, and they obey the time limit unless they are broken.
  const double limit = plan.limits.time_limit;
  // Someone else's solver is killed at its limit, so only the oracle can then take longer.
  const double slack = std::ranges::any_of(plan.algorithms, is_external) ? 60 : 1;
  return {.begin = begin,
          .end = end,
          .hang_seconds = limit > 0 ? 2 * limit + slack : std::numeric_limits<double>::infinity(),
          .cancel = plan.cancel};
}

/// A failure comes back from a child process as one string: the symptom and the exhibits, each
/// after its length.
std::string pack(const std::string& symptom, const std::string& algorithm, const Run& run) {
  const std::string layout =
      run.solution.status == Status::limit
          ? ""
          : formats::layout_to_json(
                {short_name(algorithm), run.solution, run.claims.style_rank, run.claims.boxes});
  std::string packed(1, '\0');
  for (const std::string* part : {&symptom, &layout, &run.output, &run.errors}) {
    packed += std::to_string(part->size()) + ":" + *part;
  }
  return packed;
}

/// A crash or a hang leaves only a symptom, which is not packed.
void unpack(const std::string& packed, Counterexample& found) {
  Exhibits& exhibits = found.exhibits = {};
  found.symptom = packed;
  if (!packed.starts_with('\0')) return;
  std::size_t at = 1;
  for (auto* part : {&found.symptom, &exhibits.layout_file, &exhibits.output, &exhibits.errors}) {
    const std::size_t colon = packed.find(':', at);
    *part = packed.substr(colon + 1, std::stoull(packed.substr(at, colon - at)));
    at = colon + 1 + part->size();
  }
}

/// Returns nothing, or the failure packed. `counts` may be null.
std::string run_trial(Subject& subject, const Trial& trial, const SharedAnswerCounts* counts) {
  Run judged;
  subject.on_run = [&](const std::string& algorithm, const Run& run) {
    judged = run;
    // The other trials set limits of their own, which are meant to be reached.
    if (counts != nullptr && trial.setting.empty()) counts->add(algorithm, subject.problem, run);
  };
  const std::string wrong = trial.run(subject);
  subject.on_run = nullptr;
  return wrong.empty() ? "" : pack(wrong, trial.algorithm, judged);
}

/// Picks each trial one time in `one_in`. An algorithm's trials share a throw of the dice, so that
/// they fall on the same cases and one run serves them all.
class TrialSample {
 public:
  explicit TrialSample(Dice dice) : dice_(dice) {}

  bool operator()(const Trial& trial) {
    if (trial.algorithm.empty() || trial.algorithm != thrown_for_) thrown_ = dice_.next();
    thrown_for_ = trial.algorithm;
    return thrown_ % trial.one_in == 0;
  }

 private:
  Dice dice_;
  std::string_view thrown_for_;
  std::uint64_t thrown_ = 0;
};

/// Runs the trials that `chosen` picks, each as a stage, up to the first that fails.
template <class Chosen>
std::string run_trials(const Problem& problem, std::int32_t seed, const std::vector<Trial>& trials,
                       const SharedAnswerCounts& counts, const EnterStage& enter, Chosen chosen) {
  Subject subject(problem, seed);
  subject.on_proof = [&](bool was_stopped) { counts.add_proof(was_stopped); };
  for (std::size_t index = 0; index < trials.size(); ++index) {
    if (!chosen(trials[index])) continue;
    enter(index);
    std::string wrong = run_trial(subject, trials[index], &counts);
    if (!wrong.empty()) return wrong;
  }
  return {};
}

Counterexample counterexample(Problem problem, const Trial& trial, const FailedTest& failed,
                              const SharedAnswerCounts& counts) {
  Counterexample found{std::move(problem), trial.property, trial.algorithm, trial.title()};
  found.case_number = failed.number;
  unpack(failed.symptom, found);
  // A command that has answered before did start, whatever its exit status now suggests.
  if (found.symptom.starts_with(unstarted_failure) &&
      counts.totals()[trial.algorithm].layouts == 0) {
    throw formats::InputError(formats::printable(trial.algorithm), "", found.symptom);
  }
  return found;
}

void shrink(Counterexample& found, const Trial& trial, const FuzzPlan& plan) {
  const process::Stopwatch stopwatch;
  const auto in_time = [&](std::uint64_t) { return stopwatch.seconds() < most_seconds_to_shrink; };
  // Each round goes on from where the last one succeeded, as the steps before that have just
  // failed.
  for (std::size_t start = 0; in_time(0);) {
    std::vector<Problem> simpler = simpler_problems(found.problem);
    std::erase_if(simpler, [&](const Problem& each) {
      return !plan.parts.empty() && kept_to(plan.parts, each) != each;
    });
    if (simpler.empty()) return;
    const auto candidate = [&](std::uint64_t number) -> Problem& {
      return simpler[number % simpler.size()];
    };
    Hunt hunt = hunt_over(plan, start, start + simpler.size());
    hunt.go_on = in_time;
    const auto failed = first_failure(hunt, [&](std::uint64_t number, const EnterStage& enter) {
                          enter(0);
                          Subject subject(candidate(number), found.solver_seed);
                          return run_trial(subject, trial, nullptr);
                        }).failed;
    if (!failed) return;
    found.problem = std::move(candidate(failed->number));
    unpack(failed->symptom, found);
    start = failed->number % simpler.size();
  }
}

}  // namespace

FuzzTally fuzz(const FuzzPlan& plan) {
  const process::Stopwatch stopwatch;
  const std::vector<Trial> trials = plan.scale == Scale::large && plan.algorithms.empty()
                                        ? list_long_trials(plan.limits)
                                        : list_trials(plan.algorithms, plan.limits);
  const auto problem_of = [&](std::uint64_t number) {
    return kept_to(plan.parts, random_problem(plan.seed, number, plan.scale, plan.extensions));
  };
  const SharedAnswerCounts counts(plan.algorithms);
  const NumberedTest test = [&](std::uint64_t number, const EnterStage& enter) {
    return run_trials(problem_of(number), solver_seed(plan.seed, number), trials, counts, enter,
                      TrialSample(Dice(~plan.seed, number)));
  };

  FuzzTally tally;
  std::vector<Problem> reported;
  for (int round = 0; round < plan.most_failures; ++round) {
    Hunt hunt = hunt_over(plan, tally.cases, plan.cases);
    hunt.jobs = plan.jobs;
    hunt.go_on = [&](std::uint64_t next) {
      if (plan.on_progress) plan.on_progress(next, stopwatch.seconds());
      return stopwatch.seconds() < plan.seconds;
    };
    const auto [next, failed] = first_failure(hunt, test);
    tally.cases = next;
    if (!failed) break;

    const Trial& trial = trials[failed->stage];
    Counterexample found = counterexample(problem_of(failed->number), trial, *failed, counts);
    const bool hung = found.symptom.starts_with(hang_symptom);
    found.solver_seed = solver_seed(plan.seed, failed->number);
    found.found_after = stopwatch.seconds();
    shrink(found, trial, plan);
    if (std::ranges::find(reported, found.problem) == reported.end()) {
      reported.push_back(found.problem);
      ++tally.failures;
      if (plan.on_failure) plan.on_failure(found);
    }
    // Another hang would only keep the user waiting.
    if (hung || stopwatch.seconds() >= plan.seconds) break;
  }
  tally.seconds = stopwatch.seconds();
  tally.answers = counts.totals();
  tally.proofs = counts.proofs();
  return tally;
}

FuzzTally replay(const Problem& problem, const FuzzPlan& plan) {
  const std::vector<Trial> trials = list_trials(plan.algorithms, plan.limits);
  const SharedAnswerCounts counts(plan.algorithms);
  const NumberedTest test = [&](std::uint64_t, const EnterStage& enter) {
    return run_trials(problem, plan.seed & largest_seed, trials, counts, enter,
                      [](const Trial&) { return true; });
  };
  const auto failed = first_failure(hunt_over(plan, 0, 1), test).failed;
  if (failed) {
    const Counterexample found = counterexample(problem, trials[failed->stage], *failed, counts);
    if (plan.on_failure) plan.on_failure(found);
  }
  return {.cases = 1, .failures = failed ? 1 : 0, .answers = counts.totals()};
}

}  // namespace flotilla::verify
