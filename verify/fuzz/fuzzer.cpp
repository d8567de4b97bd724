#include "verify/fuzz/fuzzer.hpp"

#include <algorithm>
#include <utility>

#include "verify/fuzz/isolation.hpp"
#include "verify/fuzz/shrink.hpp"
#include "verify/properties/answers.hpp"
#include "verify/properties/dice.hpp"
#include "verify/properties/trials.hpp"
#include "verify/stopwatch.hpp"

namespace flotilla::verify {
namespace {

/// Only slow outside solvers and hangs use this up.
constexpr double most_seconds_to_shrink = 20;

Hunt hunt_over(const FuzzPlan& plan, std::uint64_t begin, std::uint64_t end) {
  // A trial makes two runs at most, and they obey the time limit unless they are broken.
  const double limit = plan.limits.time_limit;
  return {.begin = begin,
          .end = end,
          .hang_seconds = limit > 0 ? 2 * limit + 1 : std::numeric_limits<double>::infinity(),
          .cancel = plan.cancel};
}

/// Runs the trials that `chosen` picks, each as a stage, up to the first that fails.
template <class Chosen>
std::string run_trials(const Problem& problem, const std::vector<Trial>& trials,
                       const EnterStage& enter, Chosen chosen) {
  Subject subject(problem);
  for (std::size_t index = 0; index < trials.size(); ++index) {
    if (!chosen(trials[index])) continue;
    enter(index);
    if (std::string wrong = trials[index].run(subject); !wrong.empty()) return wrong;
  }
  return {};
}

Counterexample counterexample(Problem problem, const Trial& trial, const FailedTest& failed) {
  return {std::move(problem), trial.property, trial.algorithm,
          trial.title(),      failed.symptom, failed.number};
}

void shrink(Counterexample& found, const Trial& trial, const FuzzPlan& plan) {
  const Stopwatch stopwatch;
  const auto in_time = [&](std::uint64_t) { return stopwatch.seconds() < most_seconds_to_shrink; };
  // Each round goes on from where the last one succeeded, as the steps before that have just
  // failed.
  for (std::size_t start = 0; in_time(0);) {
    std::vector<Problem> simpler = simpler_problems(found.problem);
    const auto candidate = [&](std::uint64_t number) -> Problem& {
      return simpler[number % simpler.size()];
    };
    Hunt hunt = hunt_over(plan, start, start + simpler.size());
    hunt.go_on = in_time;
    const auto failed = first_failure(hunt, [&](std::uint64_t number, const EnterStage& enter) {
                          enter(0);
                          Subject subject(candidate(number));
                          return trial.run(subject);
                        }).failed;
    if (!failed) return;
    found.problem = std::move(candidate(failed->number));
    found.symptom = failed->symptom;
    start = failed->number % simpler.size();
  }
}

}  // namespace

FuzzTally fuzz(const FuzzPlan& plan) {
  const Stopwatch stopwatch;
  const std::vector<Trial> trials = list_trials(plan.algorithms, plan.limits);
  const auto problem_of = [&](std::uint64_t number) {
    return random_problem(plan.seed, number, plan.scale, plan.extensions);
  };
  const NumberedTest test = [&](std::uint64_t number, const EnterStage& enter) {
    Dice dice(~plan.seed, number);
    return run_trials(problem_of(number), trials, enter,
                      [&](const Trial& trial) { return dice.one_in(trial.one_in); });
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
    Counterexample found = counterexample(problem_of(failed->number), trial, *failed);
    found.found_after = stopwatch.seconds();
    shrink(found, trial, plan);
    if (std::ranges::find(reported, found.problem) == reported.end()) {
      reported.push_back(found.problem);
      ++tally.failures;
      if (plan.on_failure) plan.on_failure(found);
    }
    // Another hang would only keep the user waiting.
    if (failed->symptom.starts_with(hang_symptom) || stopwatch.seconds() >= plan.seconds) break;
  }
  tally.seconds = stopwatch.seconds();
  return tally;
}

std::optional<Counterexample> replay(const Problem& problem, const FuzzPlan& plan) {
  const std::vector<Trial> trials = list_trials(plan.algorithms, plan.limits);
  const NumberedTest test = [&](std::uint64_t, const EnterStage& enter) {
    return run_trials(problem, trials, enter, [](const Trial&) { return true; });
  };
  const auto failed = first_failure(hunt_over(plan, 0, 1), test).failed;
  if (!failed) return std::nullopt;
  return counterexample(problem, trials[failed->stage], *failed);
}

}  // namespace flotilla::verify
