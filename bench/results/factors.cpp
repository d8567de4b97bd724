#include "bench/results/factors.hpp"

#include <charconv>

namespace flotilla::bench {
namespace {

const std::string& document_of(const ProblemFacts& problem) {
  return problem.document.empty() ? problem.name : problem.document;
}

/// The real corpus has each document under these names too.
std::string setup_suffix(const ProblemFacts& problem) {
  for (const char* suffix : {"-a4", "-window"}) {
    if (document_of(problem).ends_with(suffix)) return suffix;
  }
  return "";
}

}  // namespace

std::string level_of(const ProblemFacts& problem, std::string_view factor) {
  if (factor == "kind") {
    if (!problem.kind.empty()) return problem.kind;
    return problem.synthetic ? "synthetic" : "other";
  }
  if (factor == "setup") {
    const std::string suffix = setup_suffix(problem);
    return suffix.empty() ? "plain" : suffix.substr(1);
  }
  // The label is "width 80%, height 33em, NAME", or some of those parts.
  std::string label = problem.variant;
  for (const std::string size : {"width", "height"}) {
    if (!label.starts_with(size + " ") || label.find_first_of(".0123456789") != size.size() + 1)
      continue;
    const std::size_t end = std::min(label.find(", "), label.size());
    if (factor == size) return label.substr(size.size() + 1, end - size.size() - 1);
    label.erase(0, end + 2);
  }
  return factor == "variant" ? label : "";
}

std::string source_of(const ProblemFacts& problem) {
  const std::string& name = document_of(problem);
  return name.substr(0, name.size() - setup_suffix(problem).size());
}

std::optional<FamilyMember> family_member(const std::string& algorithm) {
  const std::string name = without_marks(algorithm);
  const std::size_t dash = name.find_last_not_of(".0123456789");
  if (dash == std::string::npos || name[dash] != '-' || verify::is_external(name))
    return std::nullopt;
  FamilyMember member{name.substr(0, dash) + "-N" + algorithm.substr(name.size()),
                      name.substr(dash + 1)};
  const char* end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data() + dash + 1, end, member.value);
  return error == std::errc() && stop == end ? std::optional(member) : std::nullopt;
}

}  // namespace flotilla::bench
