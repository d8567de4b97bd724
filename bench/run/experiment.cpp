#include "bench/run/experiment.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <filesystem>
#include <sstream>
#include <tuple>
#include <utility>

#include "corpora/builtin.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "verify/solvers.hpp"

namespace flotilla::bench {
namespace {

double area_ratio(const Problem& problem) {
  double floats = 0;
  for (const Float& each : problem.floats) floats += static_cast<double>(each.width) * each.height;
  double text = 0;
  for (const Paragraph& paragraph : problem.paragraphs) {
    for (std::size_t word = 0; word < paragraph.widths.size(); ++word) {
      const double space = paragraph.spaces.empty() ? paragraph.space : paragraph.spaces[word];
      const double height = paragraph.heights.empty() ? paragraph.height : paragraph.heights[word];
      text += (paragraph.widths[word] + space) * height;
    }
  }
  return text > 0 ? floats / text : 0;
}

/// Changes when someone edits or rebuilds a program or script that the command names.
std::string digest_of_solver(const std::string& name) {
  if (!verify::is_external(name)) return "";
  std::istringstream words(name.substr(name.find(':') + 1));
  std::string digests;
  for (std::string word; words >> word;) {
    std::erase_if(word, [](char letter) { return letter == '"' || letter == '\''; });
    std::error_code error;
    if (!std::filesystem::is_regular_file(word, error)) continue;
    try {
      const std::string bytes = formats::read_file(word);
      const auto mode = std::filesystem::status(word, error).permissions();
      const bool runs = (mode & std::filesystem::perms::owner_exec) != std::filesystem::perms::none;
      // Other files may be the solver's logs, which change on every run.
      const bool script = word.ends_with(".py") || word.ends_with(".sh") || word.ends_with(".js") ||
                          word.ends_with(".jar");
      if (runs || script) digests += digest_of(bytes);
    } catch (const formats::InputError&) {
      digests += "unreadable";
    }
  }
  return digests.empty() ? "" : digest_of(digests);
}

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
  ProblemFacts facts{.digest = formats::problem_digest(problem),
                     .variant = variant,
                     .synthetic = synthetic,
                     .words = word_count(problem),
                     .floats = std::ssize(problem.floats),
                     .area_ratio = area_ratio(problem)};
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
  if (std::ranges::count(contenders, name, &Contender::name) > 0) return;
  contenders.push_back({name, digest_of_solver(name)});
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
    return std::tuple(tier_of(task.contender->name), -expected_effort(task.subject->facts),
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

bool is_synthetic(const Problem& problem) {
  return problem.meta.find(R"("synthetic":true)") != std::string::npos ||
         !stand_in_name(formats::problem_digest(problem)).empty();
}

std::string stand_in_name(const std::string& digest) {
  static const auto names = [] {
    std::map<std::string, std::string> by_digest;
    for (const Problem& problem : corpora::builtin_corpus()) {
      by_digest[formats::problem_digest(problem)] = problem.name;
    }
    return by_digest;
  }();
  const auto found = names.find(digest);
  return found == names.end() ? "" : found->second;
}

std::string digest_of(std::string_view bytes) {
  return fmt::format("{:016x}", XXH3_64bits(bytes.data(), bytes.size()));
}

}  // namespace flotilla::bench
