#include "bench/results/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "bench/results/factors.hpp"
#include "bench/text/glob.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Texts = std::vector<std::string>;

bool allows(const Texts& patterns, const std::string& name) {
  return patterns.empty() ||
         std::ranges::any_of(patterns, [&](auto& pattern) { return matches_glob(pattern, name); });
}

[[noreturn]] void refuse_name(std::string_view option, const std::string& given,
                              const std::set<std::string>& names) {
  throw std::invalid_argument(fmt::format("{}: '{}' matches none of {}", option, given,
                                          list_in_words({names.begin(), names.end()})));
}

void require_matches(std::string_view option, const Texts& patterns,
                     const std::set<std::string>& names) {
  for (const std::string& pattern : patterns) {
    const auto matches = [&](const std::string& name) { return matches_glob(pattern, name); };
    if (std::ranges::none_of(names, matches)) refuse_name(option, pattern, names);
  }
}

}  // namespace

bool Study::keeps(const ProblemFacts& problem) const {
  return (allows(documents, problem.name) || allows(documents, problem.document)) &&
         allows(kinds, level_of(problem, "kind"));
}

bool Study::keeps(const std::string& algorithm) const {
  return algorithm == against || allows(algorithms, algorithm) ||
         allows(algorithms, without_marks(algorithm));
}

void Study::require_among(const std::vector<ProblemFacts>& problems) const {
  std::set<std::string> names;
  std::set<std::string> found_kinds;
  for (const ProblemFacts& problem : problems) {
    names.insert({problem.name, problem.document});
    found_kinds.insert(level_of(problem, "kind"));
  }
  require_matches("--document", documents, names);
  require_matches("--kind", kinds, found_kinds);
  if (!problems.empty() &&
      std::ranges::none_of(problems, [&](auto& each) { return keeps(each); })) {
    throw std::invalid_argument("no document matches both --document and --kind");
  }
  const auto has_level = [&](const ProblemFacts& each) { return !level_of(each, factor).empty(); };
  if (!factor.empty() && std::ranges::none_of(problems, has_level)) {
    throw std::invalid_argument(fmt::format("--by: the experiment sets no {}", factor));
  }
}

void Study::require_among(const std::vector<std::string>& names) const {
  std::set<std::string> known(names.begin(), names.end());
  if (!against.empty() && !known.contains(against)) refuse_name("--against", against, known);
  for (const std::string& name : names) known.insert(without_marks(name));
  require_matches("--algorithm", algorithms, known);
}

}  // namespace flotilla::bench
