#include "bench/run/runner.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <barrier>
#include <filesystem>

#include "bench/results/cross_check.hpp"
#include "bench/run/machine.hpp"
#include "corpora/generator.hpp"
#include "formats/files.hpp"

namespace flotilla::bench {
namespace {

constexpr std::uint64_t gibibyte = 1 << 30;

Experiment experiment_of(const std::vector<std::string>& algorithms) {
  Experiment experiment;
  for (const int words : {200, 400}) {
    Problem problem = corpora::generate({.words = words, .floats = 4});
    problem.name = std::to_string(words);
    experiment.add_problem(problem);
  }
  for (const std::string& name : algorithms) experiment.add_algorithm(name);
  return experiment;
}

ResultSet results_of(const Experiment& experiment, Runner runner) {
  ResultSet set;
  runner.on_result = [&](Result result, const std::string&) {
    set.runs.push_back(std::move(result));
  };
  runner.run(experiment, experiment.tasks());
  return set;
}

std::vector<std::string> faults_when(const Solver& solver) {
  const ResultSet set = results_of(experiment_of({"astar-r", "dp"}), {.solver = solver});
  return cross_check(Grid(set));
}

TEST(Runner, FindsEachOptimumOnceForAllTheOracles) {
  for (const std::string other : {"greedy", "sweep"}) {
    std::atomic<int> sweeps = 0;
    std::atomic<int> told_the_optimum = 0;
    const auto spy = [&](const Problem& problem, std::string_view name, const Options& options) {
      verify::Run run = verify::run_solver(problem, name, options);
      sweeps += name == "sweep" ? 1 : 0;
      told_the_optimum += options.known_optimum == run.solution.layout.cost ? 1 : 0;
      return run;
    };
    const Experiment experiment = experiment_of({"dp-oracle", "astar-r-oracle", other});
    EXPECT_EQ(results_of(experiment, {.solver = spy}).runs.size(), 6);
    EXPECT_EQ(sweeps, 2);
    EXPECT_EQ(told_the_optimum, 4);
  }
}

TEST(Runner, HasAsManyRunsInFlightAsJobs) {
  constexpr int jobs = 3;
  std::barrier all_started(jobs);
  std::atomic<int> in_flight = 0;
  const auto meet = [&](const Problem& problem, std::string_view name, const Options& options) {
    EXPECT_LE(++in_flight, jobs);
    all_started.arrive_and_wait();
    --in_flight;
    return verify::run_solver(problem, name, options);
  };
  const Experiment experiment = experiment_of({"greedy", "dp", "astar-r"});
  EXPECT_EQ(results_of(experiment, {.jobs = jobs, .solver = meet}).runs.size(), 6);
}

TEST(Runner, StartsTheLongRunsFirst) {
  const Experiment experiment = experiment_of({"greedy", "dp"});
  std::vector<std::string> order;
  for (const Task& task : experiment.tasks()) order.push_back(describe(task.key()));
  EXPECT_EQ(order,
            (std::vector<std::string>{"dp on 400", "dp on 200", "greedy on 400", "greedy on 200"}));
}

TEST(Runner, PassesEveryLayoutThroughTheChecker) {
  const auto faults = faults_when([](auto& problem, auto name, auto& options) {
    verify::Run run = verify::run_solver(problem, name, options);
    if (name == "dp") run.solution.layout.lines.pop_back();
    return run;
  });
  ASSERT_EQ(faults.size(), 2);
  EXPECT_TRUE(faults[0].starts_with("dp on 400 failed: the checker refuses")) << faults[0];
}

TEST(Runner, NoticesAnExactAlgorithmThatProvesNothing) {
  const auto faults = faults_when([](auto& problem, auto name, auto& options) {
    return verify::run_solver(problem, name == "dp" ? "greedy" : name, options);
  });
  ASSERT_EQ(faults.size(), 2);
  EXPECT_EQ(faults[0], "dp on 400 reached no limit, yet proved no optimum.");
}

TEST(Memory, BoundsTheJobs) {
  EXPECT_EQ(jobs_within_memory(64, {.bytes = gibibyte}, 8 * gibibyte), 7);
  EXPECT_EQ(jobs_within_memory(2, {.bytes = gibibyte}, 8 * gibibyte), 2);
  EXPECT_EQ(jobs_within_memory(2, {.bytes = 16 * gibibyte}, 8 * gibibyte), 1);
  EXPECT_EQ(jobs_within_memory(2, {.bytes = 0}, 8 * gibibyte), 1);
}

TEST(Memory, IsTheLeastThatTheKernelAndEachControlGroupAllow) {
  std::string name = testing::TempDir() + "flotilla-XXXXXX";
  const std::filesystem::path root = mkdtemp(name.data());
  formats::write_file(root / "proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    8000 kB\n");
  EXPECT_EQ(available_memory(root), 8000 * 1024);

  formats::write_file(root / "proc/self/cgroup", "4:memory:/old\n0::/job/step\n");
  formats::write_file(root / "sys/fs/cgroup/job/step/memory.max", "max\n");
  formats::write_file(root / "sys/fs/cgroup/job/memory.max", "5000\n");
  EXPECT_EQ(available_memory(root), 5000);

  formats::write_file(root / "sys/fs/cgroup/memory/old/memory.limit_in_bytes", "4000\n");
  EXPECT_EQ(available_memory(root), 4000);

  formats::write_file(root / "sys/fs/cgroup/job/memory.stat", "anon 1500\nfile 3000\nanon_thp 0\n");
  EXPECT_EQ(available_memory(root), 3500);
  std::filesystem::remove_all(root);
}

TEST(Memory, LeavesOneSearchALimitOnAnyMachine) {
  EXPECT_EQ(memory_for_one_search(4 * gibibyte), 3 * gibibyte);
  EXPECT_GT(memory_for_one_search(0), 0);
}

TEST(Cores, AreTheLeastThatEachControlGroupsQuotaAllows) {
  std::string name = testing::TempDir() + "flotilla-XXXXXX";
  const std::filesystem::path root = mkdtemp(name.data());
  formats::write_file(root / "proc/self/cgroup", "3:cpuset:/a\n2:cpuacct,cpu:/old\n0::/job/step\n");
  formats::write_file(root / "sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  formats::write_file(root / "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  formats::write_file(root / "sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_GT(cores_in_quota(root), 1024);

  formats::write_file(root / "sys/fs/cgroup/job/cpu.max", "350000 100000\n");
  EXPECT_EQ(cores_in_quota(root), 3);

  formats::write_file(root / "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cores_in_quota(root), 1);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace flotilla::bench
