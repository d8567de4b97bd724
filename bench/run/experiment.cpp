#include "bench/run/experiment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "bench/run/problem_facts.hpp"
#include "bench/run/solver_files.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::bench {
namespace {

/// Runs of a lower tier start sooner. `sweep` leads, since the oracles wait for its answers.
int tier_of(const std::string& algorithm) {
  if (algorithm == "sweep") return 0;
  const bool linear = algorithm == "greedy" || algorithm.find("beam-") != std::string::npos;
  return linear ? 2 : 1;
}

/// Only the order matters: the search grows with the floats, and with how they crowd each other.
double expected_effort(const ProblemFacts& facts) {
  return static_cast<double>(facts.words) * static_cast<double>(facts.floats + 1) *
         (facts.area_ratio + 0.01);
}

}  // namespace

void Experiment::add_problem(Problem problem, const std::string& variant, bool synthetic) {
  ProblemFacts facts = facts_of(problem);
  facts.variant = variant;
  facts.synthetic = synthetic;
  for (int namesake = 1;; ++namesake) {
    facts.document = namesake == 1 ? problem.name : fmt::format("{} ({})", problem.name, namesake);
    facts.name = variant.empty() ? facts.document : fmt::format("{} [{}]", facts.document, variant);
    const auto [holder, is_new] = digest_by_name_.emplace(facts.name, facts.digest);
    if (is_new) break;
    if (holder->second == facts.digest) return;
  }
  subjects.push_back({std::move(problem), std::move(facts)});
}

void Experiment::add_algorithm(const std::string& name) {
  if (std::ranges::count(contenders, name, &Contender::algorithm) > 0) return;
  Contender& added = contenders.emplace_back(Contender{verify::short_name(name), name});
  added.files = files_of_command(verify::command_of(name));
  added.solver_digest = digest_of_files(added.files);
}

bool Experiment::add_dependency(const std::string& name, const std::filesystem::path& path) {
  bool found = false;
  for (Contender& each : contenders) {
    if (!verify::is_external(each.algorithm) || (!name.empty() && name != each.name)) continue;
    found = true;
    each.files.push_back(path);
    each.solver_digest = digest_of_files(each.files);
  }
  return found;
}

void Experiment::vary_threads(const std::vector<int>& counts) {
  limits.threads = std::ranges::min(counts);
  if (counts.size() == 1) return;
  for (const Contender& each : std::exchange(contenders, {})) {
    if (!each.algorithm.starts_with("sweep") && !verify::is_external(each.algorithm)) {
      contenders.push_back(each);
      continue;
    }
    for (const int count : counts) {
      Contender& added = contenders.emplace_back(each);
      added.name = with_threads(each.name, count);
      added.threads = count;
    }
  }
}

int Experiment::most_threads() const {
  int most = limits.threads;
  for (const Contender& each : contenders) most = std::max(most, each.threads);
  return most;
}

std::int32_t Experiment::seed_of(const ProblemFacts& problem, int repeat) const {
  // With one seed for all problems, a solver's luck on one would be its luck on the rest.
  return verify::solver_seed(seed ^ std::stoull(problem.digest, nullptr, 16), repeat);
}

Plan Experiment::plan() const {
  Plan plan{.repeats = repeats, .command = command};
  for (const Subject& subject : subjects) plan.problems.push_back(subject.facts.name);
  for (const Contender& contender : contenders) plan.algorithms.push_back(contender.name);
  return plan;
}

std::vector<Task> Experiment::tasks() const {
  std::vector<Task> round;
  for (const Subject& subject : subjects) {
    for (const Contender& contender : contenders) round.push_back({&subject, &contender});
  }
  // Names break the ties, so a share does not depend on the order of the arguments.
  std::ranges::sort(round, {}, [](const Task& task) {
    return std::tuple(tier_of(task.contender->algorithm), -expected_effort(task.subject->facts),
                      std::string_view(task.subject->facts.name),
                      std::string_view(task.contender->name));
  });
  std::vector<Task> tasks;
  for (int repeat = 1; repeat <= repeats; ++repeat) {
    // Dealt like cards, so that each shard gets its part of the long runs.
    for (std::size_t index = shard.number - 1; index < round.size(); index += shard.count) {
      tasks.push_back({round[index].subject, round[index].contender, repeat});
    }
  }
  return tasks;
}

std::vector<std::string> default_algorithms() {
  const std::map<std::string_view, std::vector<int>> sizes{{"window-N", {0, 1, 2, 3, 4}},
                                                           {"window-s-N", {2}},
                                                           {"beam-N", {64, 512}},
                                                           {"plain-beam-N", {512}}};
  std::vector<std::string> names;
  for (const Algorithm& algorithm : verify::solvers()) {
    if (const auto family = sizes.find(algorithm.name); family != sizes.end()) {
      const std::string_view stem = algorithm.name.substr(0, algorithm.name.size() - 1);
      for (const int size : family->second) names.push_back(fmt::format("{}{}", stem, size));
    } else if (algorithm.name.ends_with("-N")) {
      names.push_back(fmt::format("{}2", algorithm.name.substr(0, algorithm.name.size() - 1)));
    } else if (!verify::is_external(algorithm.name)) {
      names.emplace_back(algorithm.name);
    }
  }
  return names;
}

}  // namespace flotilla::bench
