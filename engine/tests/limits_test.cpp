// Runs that are stopped: they say why, and what they report is still true.
#include "corpora/known_optima.hpp"
#include "engine/tests/support.hpp"

namespace flotilla {
namespace {

class Limits : public testing::Test {
 protected:
  Solution expect_stop(const std::string& algorithm, Options options, Stop cause) const {
    SCOPED_TRACE(algorithm);
    options.known_optimum = hard_.cost;
    Solution solution = solve(hard_.problem, algorithm, options);
    EXPECT_EQ(solution.stopped_by, cause);
    EXPECT_NE(solution.status, Status::optimal);
    EXPECT_LE(solution.lower_bound, hard_.cost);
    if (solution.status == Status::feasible) {
      EXPECT_EQ(verify::check(hard_.problem, solution.layout).fault, "");
    }
    return solution;
  }

  static std::vector<std::string> exact_algorithms() {
    auto names = algorithm_names();
    std::erase_if(names, [](const std::string& name) { return !find_algorithm(name)->exact; });
    return names;
  }

  const corpora::KnownOptimum hard_ = corpora::known_optimum("njhblog");
};

TEST_F(Limits, MemoryIsNeverPassed) {
  constexpr std::uint64_t limit = 4 << 20;
  for (const std::string& name : exact_algorithms()) {
    const Solution solution =
        expect_stop(name, {.memory_limit = limit, .threads = 2}, Stop::memory);
    EXPECT_LE(solution.stats.peak_bytes, limit) << name;
    EXPECT_GT(solution.stats.peak_bytes, limit / 2) << name;
    EXPECT_GT(solution.lower_bound, 0) << name;
  }
}

TEST_F(Limits, TooLittleMemoryToStartIsAnOrdinaryResult) {
  for (const std::string& name : algorithm_names()) {
    EXPECT_EQ(expect_stop(name, {.memory_limit = 1000}, Stop::memory).status, Status::limit);
  }
}

TEST_F(Limits, TimeStopsEveryExactAlgorithm) {
  for (const std::string& name : exact_algorithms()) {
    expect_stop(name, {.time_limit = 0.02, .threads = 2}, Stop::time);
  }
}

TEST_F(Limits, WorkStopsARunAtTheSamePlaceOnAnyNumberOfThreads) {
  for (const std::string& name : exact_algorithms()) {
    const Solution first = expect_stop(name, {.work_limit = 200'000}, Stop::work);
    const Solution second = expect_stop(name, {.work_limit = 200'000, .threads = 2}, Stop::work);
    EXPECT_GE(first.stats.expands, 200'000) << name;
    EXPECT_LE(first.stats.expands, 300'000) << name;
    EXPECT_EQ(second.stats.expands, first.stats.expands) << name;
    EXPECT_EQ(second.lower_bound, first.lower_bound) << name;
    EXPECT_EQ(second.layout, first.layout) << name;
  }
}

TEST_F(Limits, SweepImprovesOnGreedyLongBeforeItsProof) {
  const Solution early = expect_stop("sweep", {.work_limit = 100'000}, Stop::work);
  const Solution later = expect_stop("sweep", {.work_limit = 2'000'000}, Stop::work);
  ASSERT_EQ(early.status, Status::feasible);
  EXPECT_LT(early.layout.cost, solve(hard_.problem, "greedy").layout.cost);
  EXPECT_LE(later.layout.cost, early.layout.cost);
  EXPECT_GT(later.lower_bound, early.lower_bound);
}

TEST_F(Limits, ProgressIsReportedAndMayCancel) {
  for (const char* name : {"sweep", "astar-r", "dp"}) {
    std::stop_source source;
    std::vector<Progress> reports;
    const auto on_progress = [&](const Progress& progress) {
      reports.push_back(progress);
      if (reports.size() == 2) source.request_stop();
    };
    expect_stop(name, {.cancel = source.get_token(), .on_progress = on_progress}, Stop::cancelled);
    ASSERT_EQ(reports.size(), 2) << name;
    EXPECT_GT(reports[1].expands, reports[0].expands);
    EXPECT_GE(reports[1].lower_bound, reports[0].lower_bound);
  }
}

}  // namespace
}  // namespace flotilla
