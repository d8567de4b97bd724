#include <gtest/gtest.h>

#include "corpora/known_optima.hpp"
#include "verify/oracles/exhaustive.hpp"
#include "verify/oracles/plain.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {
namespace {

void expect_optimum(const corpora::KnownOptimum& known, const Solution& solution) {
  SCOPED_TRACE(known.problem.name);
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.layout.cost, known.cost);
  EXPECT_EQ(solution.layout.style_rank, known.style_rank);
  EXPECT_EQ(check(known.problem, solution.layout).fault, "");
}

TEST(Oracles, GiveTheKnownOptimaOfTinyProblems) {
  for (const corpora::KnownOptimum& known : corpora::small_optima()) {
    EXPECT_EQ(exhaustive_optimum(known.problem, 1'000'000), (Score{known.cost, known.style_rank}))
        << known.problem.name;
    expect_optimum(known, plain_astar(known.problem));
    expect_optimum(known, plain_sweep(known.problem));
  }
}

TEST(Oracles, ExhaustiveSearchGivesUpRatherThanGuess) {
  EXPECT_FALSE(exhaustive_optimum(corpora::known_optimum("arch").problem, 1000));
}

TEST(PlainBaselines, AStarDoesTheWorkOfAnIndependentOne) {
  for (const char* name : {"newspaper", "diode", "picasso"}) {
    const corpora::KnownOptimum known = corpora::known_optimum(name);
    const Solution solution = plain_astar(known.problem);
    expect_optimum(known, solution);
    // The order of ties moves the count by a few.
    const auto expected = static_cast<double>(*known.astar_r_expands);
    EXPECT_NEAR(static_cast<double>(solution.stats.expands), expected, expected / 1000);
  }
}

TEST(PlainBaselines, SweepProvesWhatItsBeamFinds) {
  const corpora::KnownOptimum known = corpora::known_optimum("arch");
  const Solution whole = plain_sweep(known.problem);
  expect_optimum(known, whole);

  const Solution stopped = plain_sweep(known.problem, {.work_limit = whole.stats.expands / 2});
  EXPECT_EQ(stopped.status, Status::feasible);
  EXPECT_EQ(check(known.problem, stopped.layout).fault, "");
  EXPECT_GT(stopped.lower_bound, 0);
  EXPECT_LE(stopped.lower_bound, known.cost);
}

TEST(PlainBaselines, ObeyEachLimit) {
  const Problem problem = corpora::known_optimum("njhblog").problem;
  constexpr std::uint64_t bytes = 100'000;
  std::stop_source cancelled;
  cancelled.request_stop();
  for (const char* name : {"plain-astar-r", "plain-sweep", "plain-beam-4096"}) {
    SCOPED_TRACE(name);
    const auto run = [&](const Options& options) {
      return run_solver(problem, name, options).solution;
    };
    EXPECT_EQ(run({.work_limit = 500}).stats.expands, 500);
    EXPECT_EQ(run({.time_limit = 0.001}).stopped_by, Stop::time);
    EXPECT_EQ(run({.cancel = cancelled.get_token()}).stopped_by, Stop::cancelled);
    const Solution cramped = run({.memory_limit = bytes});
    EXPECT_EQ(cramped.stopped_by, Stop::memory);
    EXPECT_LE(cramped.stats.peak_bytes, bytes * 11 / 10);
  }
}

TEST(Solvers, AreFoundByTheirWholeNames) {
  for (const char* name : {"sweep", "beam-8", "plain-sweep", "plain-beam-8", "exec:true"}) {
    EXPECT_TRUE(find_solver(name)) << name;
  }
  for (const char* name : {"", "plain-beam-", "plain-beam-0", "plain-beam-8x", "plain-beam--8",
                           "plain-beam-99999999999", "exec:", "exec: "}) {
    EXPECT_FALSE(find_solver(name)) << name;
  }
  EXPECT_THROW(run_solver({}, "plain"), std::invalid_argument);
  EXPECT_THROW(run_solver({}, "plain-sweep"), InvalidProblem);
}

}  // namespace
}  // namespace flotilla::verify
