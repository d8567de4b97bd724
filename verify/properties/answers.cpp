#include "verify/properties/answers.hpp"

#include <fmt/core.h>

#include <tuple>

#include "formats/layout_file.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "verify/cases/problem_edits.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/check/retrace.hpp"
#include "verify/model/rebreak.hpp"
#include "verify/oracles/plain.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {
namespace {

constexpr std::int64_t most_words_to_rebreak_by_force = 24;

/// A window as wide as the document leaves nothing out.
bool is_exact(const std::string& algorithm, const Problem& problem) {
  if (find_solver(algorithm)->exact) return true;
  return algorithm.starts_with("window-") &&
         std::stoull(algorithm.substr(algorithm.rfind('-') + 1)) >= problem.floats.size();
}

std::string judge_stop(const Problem& problem, const Solution& solution, const Options& options,
                       bool external) {
  const Stop stop = solution.stopped_by;
  const Stats& stats = solution.stats;
  const bool answered = solution.status != Status::limit;
  // Someone else's solver may search until it is stopped, and may give up when it likes.
  if (external && (answered || stop == Stop::none)) return {};
  // It may also be slow, but no search needs long for a tiny problem.
  if (external && stop == Stop::time && scale_of(problem) != Scale::tiny) return {};
  if (stop == Stop::none) return answered ? "" : "it gave no layout";
  if (stop == Stop::time && options.time_limit > 0 && stats.seconds >= 0.9 * options.time_limit) {
    return fmt::format("{}: no answer in {:g} s", hang_symptom, options.time_limit);
  }
  if (external) {
    const bool over_memory = options.memory_limit > 0 && stats.peak_bytes > options.memory_limit;
    return over_memory ? "it went over the memory limit" : "";
  }
  if ((stop == Stop::work && options.work_limit > 0) ||
      (stop == Stop::memory && options.memory_limit > 0) ||
      (stop == Stop::cancelled && options.cancel.stop_requested())) {
    return {};
  }
  return fmt::format("it stopped for no reason, and gave '{}'", formats::enum_name(stop));
}

std::string judge_rebreak(const Problem& problem, const Layout& layout) {
  if (!layout.rebroken) return "the layout is not rebroken";
  const Steps steps(problem);
  const Walk walk = retrace(steps, layout);
  const Rebreaker rebreaker(steps, walk);
  const RebreakPrice given = rebreaker.quote(layout.rebroken->words).price;
  const RebreakPrice best = word_count(problem) <= most_words_to_rebreak_by_force
                                ? rebreaker.best_by_brute_force()
                                : rebreaker.quote(rebreaker.best().words).price;
  if (given == best) return {};
  return fmt::format("rebreaking gives cost {} and squared slack {}, where {} and {} are possible",
                     given.cost, given.squared_slack, best.cost, best.squared_slack);
}

std::string judge_layout(Subject& subject, const std::string& algorithm, const Run& run) {
  const Solution& solution = run.solution;
  const Verdict verdict = check(subject.problem, solution.layout, run.claims);
  if (!verdict.ok()) return "the checker refuses the layout: " + verdict.fault;

  const Optimum& optimum = subject.optimum();
  const Score score{verdict.cost.total(), verdict.style_rank};
  if (score < optimum.least) {
    return fmt::format("it found {}, below the oracle's {}", describe(score),
                       describe(optimum.least));
  }
  const bool finished = solution.stopped_by == Stop::none;
  const bool proved = solution.status == Status::optimal;
  const bool worse = run.claims.style_rank ? score > optimum.most : score.cost > optimum.most.cost;
  if (worse && (proved || (finished && is_exact(algorithm, subject.problem)))) {
    return fmt::format("its optimum has {}, but a layout with {} is allowed", describe(score),
                       describe(optimum.most));
  }
  const bool ours = !is_external(algorithm);
  if (finished && !proved && find_solver(algorithm)->exact) return "it finished with no proof";
  if (ours && proved && solution.lower_bound != score.cost) {
    return fmt::format("it proved a cost of {}, but gives a lower bound of {}", score.cost,
                       solution.lower_bound);
  }
  const bool rebreaks = subject.problem.rules.rebreak && (ours || solution.layout.rebroken);
  return rebreaks ? judge_rebreak(subject.problem, solution.layout) : "";
}

auto outcome(const Solution& solution) {
  return std::tie(solution.status, solution.stopped_by, solution.layout, solution.lower_bound,
                  solution.stats.pushes, solution.stats.pops, solution.stats.expands);
}

}  // namespace

std::string answer_is_right(Subject& subject, const std::string& algorithm,
                            const Options& options) {
  const Run& run = subject.run_of(algorithm, options);
  const Solution& solution = run.solution;
  if (subject.on_run) subject.on_run(algorithm, run);
  if (!run.failure.empty()) return run.failure;
  std::string wrong = judge_stop(subject.problem, solution, options, is_external(algorithm));
  if (wrong.empty() && solution.status != Status::limit)
    wrong = judge_layout(subject, algorithm, run);
  if (wrong.empty() && solution.lower_bound > subject.optimum().most.cost) {
    return fmt::format("its lower bound is {}, but a layout with cost {} is allowed",
                       solution.lower_bound, subject.optimum().most.cost);
  }
  return wrong;
}

std::string doubling_doubles_cost(Subject& subject, const std::string& algorithm,
                                  const Options& options) {
  Problem doubled = subject.problem;
  const Quantities all = quantities_of(doubled);
  for (Length* length : all.vertical) *length *= 2;
  for (Length* penalty : all.penalties) *penalty *= 2;
  const Rules& rules = doubled.rules;
  if (rules.distance_from == Anchor::middle || rules.straight_distance || !is_valid(doubled)) {
    return {};
  }
  const Run& before = subject.run_of(algorithm, options);
  Options for_doubled = options;
  if (options.known_optimum) for_doubled.known_optimum = 2 * *options.known_optimum;
  const Run after = run_solver(doubled, algorithm, for_doubled);
  if (!after.failure.empty()) return after.failure;
  if (before.solution.status != Status::optimal || after.solution.status != Status::optimal) {
    return {};
  }
  const Score once{before.solution.layout.cost, before.solution.layout.style_rank};
  const Score twice{after.solution.layout.cost, after.solution.layout.style_rank};
  if (twice == Score{2 * once.cost, once.style_rank}) return {};
  return fmt::format("doubling turns {} into {}", describe(once), describe(twice));
}

std::string threads_change_nothing(Subject& subject, const std::string& algorithm,
                                   const Options& options) {
  Options single = options;
  single.threads = 1;
  const Solution& one = subject.run_of(algorithm, single).solution;
  const Solution many = run_solver(subject.problem, algorithm, options).solution;
  if (outcome(one) == outcome(many)) return {};
  return fmt::format(
      "the answer differs from one thread's: cost {} after {} expansions, against {} after {}",
      many.layout.cost, many.stats.expands, one.layout.cost, one.stats.expands);
}

std::string files_round_trip(Subject& subject) {
  const Problem& problem = subject.problem;
  Problem read = formats::parse_problem(formats::problem_to_json(problem), "the problem file");
  read.meta = problem.meta;
  if (read != problem) return "the problem comes back from its file changed";

  const formats::LayoutFile written{"plain-beam-2", plain_beam(problem, 2)};
  const formats::LayoutFile back =
      formats::parse_layout(formats::layout_to_json(written), "the layout file");
  const bool same = back.algorithm == written.algorithm && back.has_style_rank &&
                    outcome(back.solution) == outcome(written.solution);
  return same ? "" : "a layout comes back from its file changed";
}

}  // namespace flotilla::verify
