// The verdicts and intervals, on simulated solvers whose true distributions are known. Each test
// prints the figure that docs/scores.md and docs/tracking.md give.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <random>

#include "bench/scores/ratios.hpp"
#include "bench/track/judgement.hpp"

namespace flotilla::bench {
namespace {

using Random = std::mt19937_64;

/// A cost over the solver's mean cost. `seeded` follows from the run's seed, and `fresh` does not.
using Luck = std::function<double(Random& seeded, Random& fresh)>;

double standard_normal(Random& random) { return std::normal_distribution<double>()(random); }

/// The first three have a standard deviation of 5%.
const Luck normal = [](Random&, Random& fresh) { return 1 + 0.05 * standard_normal(fresh); };
const Luck skewed = [](Random&, Random& fresh) {
  return 0.95 + std::exponential_distribution<double>(20)(fresh);
};
const Luck one_in_five = [](Random&, Random& fresh) { return fresh() % 5 == 0 ? 0.9 : 1.025; };
const Luck by_seed = [](Random& seeded, Random& fresh) {
  return 1 + 0.1 * standard_normal(seeded) + 0.02 * standard_normal(fresh);
};

const Luck steady = [](Random&, Random&) { return 1.0; };

struct Design {
  const char* name;
  Luck luck;
  int problems;
  int repeats;
  Luck rivals_luck = luck;
};

/// Adds the runs of a solver whose mean cost and time on a problem are `mean_on` it.
void simulate(ResultSet& set, const std::string& algorithm, const Design& design, int trial,
              Random& random, const std::function<double(int problem)>& mean_on) {
  for (int problem = 0; problem < design.problems; ++problem) {
    // So large that the shifts of a line's height and a millisecond do not show.
    const double mean = 1e9 * (problem + 1) * mean_on(problem);
    for (int repeat = 1; repeat <= design.repeats; ++repeat) {
      Result& run = set.runs.emplace_back();
      run.problem.name = run.problem.digest = std::to_string(problem);
      run.algorithm = run.command = algorithm;
      run.repeat = repeat;
      run.seed = (trial * 100 + problem) * 100 + repeat;
      Random seeded(*run.seed);
      run.status = Status::feasible;
      run.stats.seconds = mean * design.luck(seeded, random);
      run.cost = std::llround(run.stats.seconds);
      run.stats.expands = 1000 + random() % 1000;
    }
  }
}

/// In percent.
double regressions_found(const Design& design, double rise, int trials) {
  Random random(1);
  int found = 0;
  for (int trial = 0; trial < trials; ++trial) {
    ResultSet before;
    ResultSet now;
    simulate(before, "mine", design, trial, random, [](int) { return 1.0; });
    simulate(now, "mine", design, trial, random, [&](int) { return 1 + rise; });
    found += judge(Grid(now), Grid(before), {}).worse.empty() ? 0 : 1;
  }
  const double percent = 100.0 * found / trials;
  fmt::print("{}, {} x {}, rise {}: {:.1f}% of {}\n", design.name, design.problems, design.repeats,
             rise, percent, trials);
  return percent;
}

const std::vector<Design> gates{
    {"normal", normal, 1, 30},           {"normal", normal, 8, 5},
    {"skewed", skewed, 1, 30},           {"skewed", skewed, 8, 5},
    {"one in five", one_in_five, 1, 30}, {"one in five", one_in_five, 8, 5},
    {"by seed", by_seed, 1, 12},         {"by seed", by_seed, 8, 5}};

TEST(Simulation, AnUnchangedSolverRaisesAFalseAlarmAtMostOnceInTwenty) {
  double sum = 0;
  for (const Design& design : gates) {
    const double percent = regressions_found(design, 0, 200);
    // Of 200 trials at a true 5%, more than 9% is a chance of 1 in 170.
    EXPECT_LE(percent, 9) << design.name;
    sum += percent;
  }
  EXPECT_LE(sum / static_cast<double>(gates.size()), 5);
}

TEST(Simulation, ARiseOfFivePercentIsCaughtNineTimesInTen) {
  for (const Design& design : gates)
    EXPECT_GE(regressions_found(design, 0.05, 100), 90) << design.name;
}

constexpr double truth = 1.2;

/// On one document the true ratio is off the `truth` by a log-normal factor of `scatter`.
ResultSet simulate_rivals(const Design& design, double scatter, int trial, Random& random) {
  ResultSet set;
  simulate(set, "old", {"", design.rivals_luck, design.problems, design.repeats}, trial, random,
           [](int) { return 1.0; });
  simulate(set, "new", design, trial, random,
           [&](int) { return truth * std::exp(scatter * standard_normal(random)); });
  return set;
}

/// A trial with no interval counts as a miss.
double coverage(const Design& design, double scatter,
                Ratio (*ratio_of)(const std::vector<Pairing>&)) {
  constexpr int trials = 2000;
  Random random(1);
  int covered = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const ResultSet set = simulate_rivals(design, scatter, trial, random);
    const Grid grid(set);
    const Ratio ratio = ratio_of(pairings(grid, "new", "old"));
    covered += ratio.has_interval() && ratio.low <= truth && truth <= ratio.high ? 1 : 0;
  }
  const double percent = 100.0 * covered / trials;
  fmt::print("{}, {} x {}: covers {:.1f}%\n", design.name, design.problems, design.repeats,
             percent);
  return percent;
}

TEST(Simulation, AnIntervalOverDocumentsCoversTheTruth) {
  for (const Design& design : {Design{"normal", normal, 5, 1},
                               {"skewed", skewed, 8, 3},
                               {"one in five", one_in_five, 8, 3}}) {
    EXPECT_NEAR(coverage(design, 0.1, cost_ratio), 95, 2) << design.name;
  }
}

TEST(Simulation, AnIntervalOverRepeatsCoversTheTruth) {
  for (const Design& design : {Design{"normal", normal, 1, 20},
                               {"skewed", skewed, 1, 20},
                               {"by seed", by_seed, 1, 20},
                               {"one in five", one_in_five, 1, 20},
                               {"normal, steady rival", normal, 4, 5, steady},
                               {"skewed, steady rival", skewed, 1, 20, steady},
                               {"one in five, steady rival", one_in_five, 4, 10, steady},
                               {"one in five, steady rival", one_in_five, 1, 40, steady}}) {
    EXPECT_NEAR(coverage(design, 0, cost_ratio), 95, 2) << design.name;
  }
}

TEST(Simulation, AnIntervalOfTimeCoversTheTruth) {
  const auto of_times = [](const std::vector<Pairing>& pairs) {
    const Quantity time = [](const Row&, const Cell&, const Result& run) {
      return run.stats.seconds;
    };
    return ratio_of(pairs, time, time);
  };
  EXPECT_NEAR(coverage({"skewed", skewed, 8, 3}, 0.3, of_times), 95, 2);
  EXPECT_NEAR(coverage({"skewed", skewed, 2, 10}, 0, of_times), 95, 2);
}

/// Twenty runs of two values have 21 means, so coverage moves in steps. Those here are 92% and 98%.
TEST(Simulation, AnIntervalOfTwoValuesErrsOnTheSafeSide) {
  EXPECT_NEAR(coverage({"one in five, steady rival", one_in_five, 1, 20, steady}, 0, cost_ratio),
              98, 1);
}

/// A few single runs cannot be told from a steady solver on a few documents, so the interval is
/// given. It cannot allow for a value that none of them showed.
TEST(Simulation, AnIntervalOverFewSingleRunsIsTooNarrowForALongTail) {
  const auto covers = [](const Luck& luck, int problems, int repeats) {
    return coverage({"steady rival", luck, problems, repeats, steady}, 0, cost_ratio);
  };
  EXPECT_NEAR(covers(one_in_five, 5, 1), 67, 3);
  EXPECT_NEAR(covers(skewed, 5, 1), 90, 2);
  EXPECT_NEAR(covers(one_in_five, 8, 3), 95, 2);
  EXPECT_NEAR(covers(skewed, 12, 5), 95, 2);
}

/// An interval would cover the truth only 66, 89, 91 and 97 times in 100.
TEST(Simulation, TooFewRunsGiveTheSpanOfTheRepeatsAndNoInterval) {
  Random random(1);
  for (const Design& design : {Design{"one in five, steady rival", one_in_five, 1, 5, steady},
                               {"one in five, steady rival", one_in_five, 1, 10, steady},
                               {"skewed, steady rival", skewed, 1, 5, steady},
                               {"one in five", one_in_five, 3, 5}}) {
    for (int trial = 0; trial < 50; ++trial) {
      const ResultSet set = simulate_rivals(design, 0, trial, random);
      const Grid grid(set);
      const Ratio ratio = cost_ratio(pairings(grid, "new", "old"));
      EXPECT_FALSE(ratio.has_interval()) << design.name;
      const Span span = ratio.span.value_or(Span{});
      EXPECT_EQ(span.rounds, design.repeats) << design.name;
      EXPECT_LE(span.least, ratio.value * (1 + 1e-9)) << design.name;
      EXPECT_GE(span.most, ratio.value * (1 - 1e-9)) << design.name;
    }
  }
}

}  // namespace
}  // namespace flotilla::bench
