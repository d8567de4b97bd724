#include "bench/results/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "bench/results/result_file.hpp"
#include "bench/text/units.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::bench {
namespace {

constexpr std::size_t most_missing_named = 10'000;

[[noreturn]] void refuse(const Result& result, const std::string& mismatch, const Result& other) {
  throw formats::InputError(
      result.file, fmt::format("line {}", result.line),
      fmt::format("this run {}, unlike {}; 'flotilla report --allow-mixed' sets them side by side",
                  mismatch, describe_origin(other)));
}

void refuse_mixtures(const std::vector<Result>& results) {
  std::map<std::string, const Result*> first_of_problem;
  for (const Result& result : results) {
    const Result& first = results.front();
    if (const auto mismatch = describe_mismatch(result, first)) {
      refuse(result, *mismatch, first);
    }
    const Result& earlier = *first_of_problem.emplace(result.problem.name, &result).first->second;
    if (earlier.problem.digest != result.problem.digest) {
      refuse(result, fmt::format("is of another problem named '{}'", result.problem.name), earlier);
    }
  }
}

/// The value's place in `seen` from 1, once it has been added if it was new.
template <class Value>
std::size_t number_among(std::vector<Value>& seen, const Value& value) {
  const std::size_t index = std::ranges::find(seen, value) - seen.begin();
  if (index == seen.size()) seen.push_back(value);
  return index + 1;
}

void label_mixtures(std::vector<Result>& results, std::vector<std::string>& notes) {
  std::vector<const Result*> conditions;
  const auto number_of_conditions = [&](const Result& result) -> std::size_t {
    const auto like = [&](const Result* other) { return !describe_mismatch(result, *other); };
    if (std::ranges::none_of(conditions, like)) conditions.push_back(&result);
    return std::ranges::find_if(conditions, like) - conditions.begin() + 1;
  };
  for (const Result& result : results) number_of_conditions(result);
  const bool mixed = conditions.size() > 1;

  std::map<std::string, std::vector<std::string>> digests;
  for (Result& result : results) {
    const std::string label = mixed ? fmt::format(" #{}", number_of_conditions(result)) : "";
    result.algorithm = without_label(result.algorithm) + label;
    if (result.plan) {
      for (std::string& algorithm : result.plan->algorithms)
        algorithm = without_label(algorithm).append(label);
    }
    const std::size_t version = number_among(digests[result.problem.name], result.problem.digest);
    if (version > 1) result.problem.name += fmt::format(" #{}", version);
  }
  for (std::size_t index = 0; mixed && index < conditions.size(); ++index) {
    notes.push_back(fmt::format("Algorithms marked #{} ran under {}, with {}.", index + 1,
                                describe(conditions[index]->build),
                                describe(conditions[index]->limits)));
  }
}

/// A run that has been renamed since carries a plan that is no longer its own.
bool is_in_its_plan(const Result& result) {
  return result.plan && std::ranges::count(result.plan->problems, result.problem.name) > 0 &&
         std::ranges::count(result.plan->algorithms, result.algorithm) > 0;
}

void note_machines(ResultSet& set) {
  const auto other = std::ranges::find_if(
      set.runs, [&](const Result& run) { return run.machine != set.runs.front().machine; });
  if (other == set.runs.end()) return;
  set.notes.push_back(fmt::format(
      "The runs are from more than one machine ({}, and {}), so compare their times with care.",
      describe_origin(set.runs.front()), describe_origin(*other)));
}

void name_missing(const std::map<RunKey, std::size_t>& present, ResultSet& set) {
  std::set<RunKey> missing;
  for (const Plan& plan : set.plans) {
    for (const std::string& problem : plan.problems) {
      for (const std::string& algorithm : plan.algorithms) {
        for (int repeat = 1; repeat <= plan.repeats; ++repeat) {
          const RunKey run{problem, algorithm, repeat};
          if (present.contains(run) || !missing.insert(run).second) continue;
          if (missing.size() > most_missing_named) {
            set.gaps.emplace_back("More runs are missing than can be named.");
            return;
          }
          set.gaps.push_back(fmt::format("{} is missing.", describe(run)));
        }
      }
    }
  }
}

}  // namespace

ResultSet merge(std::vector<Result> results, Mixing mixing) {
  ResultSet set;
  if (mixing == Mixing::refuse) {
    refuse_mixtures(results);
  } else {
    label_mixtures(results, set.notes);
  }
  std::map<RunKey, std::size_t> present;
  for (Result& result : results) {
    if (is_in_its_plan(result)) number_among(set.plans, *result.plan);
    const auto [first, is_new] = present.emplace(result.key(), set.runs.size());
    if (is_new) {
      set.runs.push_back(std::move(result));
      continue;
    }
    const Result& kept = set.runs[first->second];
    const bool agree = kept.cost == result.cost && kept.status == result.status;
    set.gaps.push_back(fmt::format("{} is doubled{}: {}, and {}. The first is used.",
                                   describe(result.key()), agree ? "" : ", with other answers",
                                   describe_origin(kept), describe_origin(result)));
  }
  name_missing(present, set);
  note_machines(set);
  return set;
}

std::vector<std::filesystem::path> find_all_results(const std::vector<std::string>& paths) {
  std::vector<std::filesystem::path> files;
  for (const std::string& path : paths) {
    std::ranges::copy(find_results_files(path), std::back_inserter(files));
  }
  return files;
}

ResultSet merge_files(const std::vector<std::filesystem::path>& files, Mixing mixing) {
  std::vector<Result> results;
  for (const auto& file : files) std::ranges::move(read_results(file), std::back_inserter(results));
  if (results.empty()) {
    throw formats::InputError(formats::display_name(files.at(0)), "line 1", "there are no results");
  }
  return merge(std::move(results), mixing);
}

}  // namespace flotilla::bench
