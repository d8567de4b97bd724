// The engine against optima and counts that an independent program found.
#include <future>

#include "corpora/builtin.hpp"
#include "corpora/generator.hpp"
#include "corpora/known_optima.hpp"
#include "engine/tests/support.hpp"

namespace flotilla {
namespace {

using corpora::known_optimum;
using corpora::KnownOptimum;

Solution expect_optimum(const KnownOptimum& known, const std::string& algorithm,
                        const Options& options = {}) {
  SCOPED_TRACE(algorithm + " on " + known.problem.name);
  Solution solution = solve_and_check(known.problem, algorithm, options);
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.layout.cost, known.cost);
  EXPECT_EQ(solution.layout.style_rank, known.style_rank);
  EXPECT_EQ(solution.lower_bound, known.cost);
  return solution;
}

auto counts_of(const Solution& solution) {
  return std::tuple(solution.stats.pushes, solution.stats.pops, solution.stats.expands);
}

TEST(Optima, ExactAlgorithmsFindThoseOfTinyProblems) {
  const auto all = corpora::small_optima();
  ASSERT_EQ(all.size(), 200);
  for (const std::string& name : algorithm_names()) {
    if (!find_algorithm(name)->exact) continue;
    for (const KnownOptimum& known : all) expect_optimum(known, name);
  }
}

TEST(Optima, ExactAlgorithmsFindThoseOfTheEasierStandIns) {
  for (const std::string& name : algorithm_names()) {
    if (!find_algorithm(name)->exact) continue;
    expect_optimum(known_optimum("newspaper"), name);
    if (name != "dp") expect_optimum(known_optimum("diode"), name);
  }
}

class SweepOn : public testing::TestWithParam<std::string> {};

TEST_P(SweepOn, ProvesTheOptimumInLittleMemory) {
  const Solution solution = expect_optimum(known_optimum(GetParam()), "sweep", {.threads = 2});
  EXPECT_LT(solution.stats.peak_bytes, 128U << 20);
}

INSTANTIATE_TEST_SUITE_P(Optima, SweepOn,
                         testing::Values("picasso", "trager", "arch", "yarnivorous", "adoptasheep",
                                         "njhblog", "book"),
                         [](const auto& info) { return info.param; });

TEST(Optima, AStarExpandsWhatAPlainOneDoes) {
  for (const char* name : {"newspaper", "diode", "picasso", "arch", "trager"}) {
    const KnownOptimum known = known_optimum(name);
    const Stats by_r = expect_optimum(known, "astar-r").stats;
    EXPECT_NEAR(by_r.expands, *known.astar_r_expands, *known.astar_r_expands * 0.02) << name;
    EXPECT_GE(by_r.pushes, by_r.pops);
    EXPECT_GT(by_r.pops, by_r.expands);
    if (*known.astar_s_expands > 1'000'000) continue;
    const Stats by_s = expect_optimum(known, "astar-s").stats;
    EXPECT_NEAR(by_s.expands, *known.astar_s_expands, *known.astar_s_expands * 0.02) << name;
  }
}

TEST(Optima, AStarTakesAtMostEightyBytesAnExpansion) {
  for (const char* name : {"trager", "yarnivorous"}) {
    const Stats stats = expect_optimum(known_optimum(name), "astar-r").stats;
    EXPECT_LE(stats.peak_bytes, 80 * stats.expands) << name;
  }
}

TEST(Optima, AWideBeamComesWithinOnePerCent) {
  for (const char* name : {"picasso", "trager", "arch", "yarnivorous", "adoptasheep"}) {
    const KnownOptimum known = known_optimum(name);
    const Solution solution = solve_and_check(known.problem, "beam-512");
    EXPECT_EQ(solution.status, Status::feasible);
    EXPECT_LE(solution.layout.cost, known.cost * 101 / 100) << name;
  }
}

TEST(Optima, AnOracleThatIsTooLowIsRefused) {
  const KnownOptimum known = known_optimum("newspaper");
  for (const Algorithm& algorithm : algorithms()) {
    if (!algorithm.needs_optimum) continue;
    EXPECT_THROW(solve(known.problem, algorithm.name, {.known_optimum = known.cost - 1}),
                 std::invalid_argument);
  }
}

TEST(Beam, StartsARunOfLargeFloatsEarly) {
  // The optimum places a float 377 words before its reference. A plain beam pays 53% more.
  const Problem problem = corpora::generate(
      {.seed = 19, .words = 7503, .floats = 18, .area_ratio = 0.65, .clustering = 0.1});
  EXPECT_LT(solve_and_check(problem, "beam-512").layout.cost, 39'600 * 115 / 100);
}

TEST(Beam, WorkAndMemoryGrowLinearly) {
  const auto stats_for = [](int scale) {
    const corpora::Recipe recipe{
        .words = 10'000 * scale, .floats = 30 * scale, .column_height = 5000};
    return solve_and_check(corpora::generate(recipe), "beam-32").stats;
  };
  const Stats small = stats_for(1);
  const Stats large = stats_for(10);
  EXPECT_LE(large.expands, 12 * small.expands);
  EXPECT_LE(large.peak_bytes, 12 * small.peak_bytes);
}

TEST(Threads, ChangeNeitherLayoutNorCounts) {
  // Big enough for cells of many batches, and under this limit for the trail to be compacted.
  constexpr std::uint64_t limit = 100 << 20;
  const Problem problem = corpora::builtin_problem("yarnivorous");
  const Solution alone = solve(problem, "sweep", {.memory_limit = limit, .threads = 1});
  for (const int threads : {2, 0}) {
    const Solution shared = solve(problem, "sweep", {.memory_limit = limit, .threads = threads});
    EXPECT_EQ(shared.layout, alone.layout);
    EXPECT_EQ(counts_of(shared), counts_of(alone));
  }
}

TEST(Threads, MaySolveOneProblemAtOnce) {
  const Problem problem = corpora::builtin_problem("diode");
  const auto run = [&](const char* name) { return solve(problem, name, {.threads = 2}); };
  std::vector<std::pair<const char*, std::future<Solution>>> runs;
  for (const char* name : {"sweep", "sweep", "astar-r", "astar-r", "beam-64", "dp-oracle"}) {
    runs.emplace_back(name, std::async(std::launch::async, run, name));
  }
  for (auto& [name, future] : runs) {
    const Solution together = future.get();
    const Solution alone = run(name);
    EXPECT_EQ(together.layout, alone.layout) << name;
    EXPECT_EQ(counts_of(together), counts_of(alone)) << name;
  }
}

}  // namespace
}  // namespace flotilla
