#include "bench/run/problem_facts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "corpora/builtin.hpp"
#include "corpora/generator.hpp"
#include "formats/json_writer.hpp"
#include "formats/problem_file.hpp"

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

/// The height that most of its words have.
Length body_line_height(const Problem& problem) {
  std::map<Length, std::size_t> words;
  for (const Paragraph& each : problem.paragraphs) words[each.height] += each.widths.size();
  const auto most = std::ranges::max_element(words, {}, [](auto& entry) { return entry.second; });
  return most == words.end() ? 0 : most->first;
}

std::string text_in_meta(const Problem& problem, std::string_view key) {
  if (problem.meta.empty()) return "";
  const formats::JsonDocument meta(problem.meta, problem.name);
  const auto field = meta.root().find(key);
  // `meta` may hold anything.
  return field && field->dump().starts_with('"') ? field->string() : "";
}

}  // namespace

ProblemFacts facts_of(const Problem& problem) {
  ProblemFacts facts{.digest = formats::problem_digest(problem),
                     .words = word_count(problem),
                     .floats = std::ssize(problem.floats),
                     .area_ratio = area_ratio(problem),
                     .kind = text_in_meta(problem, "kind"),
                     .line_height = body_line_height(problem)};
  if (text_in_meta(problem, "generated_digest") == facts.digest) {
    facts.stands_for = text_in_meta(problem, "stands_for");
  }
  return facts;
}

Problem generate_like(const std::string& stand_in, std::uint64_t seed) {
  const ProblemFacts row = facts_of(corpora::builtin_problem(stand_in));
  Problem problem = corpora::generate({.seed = seed,
                                       .words = static_cast<std::int32_t>(row.words),
                                       .floats = static_cast<std::int32_t>(row.floats),
                                       .area_ratio = row.area_ratio});
  problem.name = fmt::format("{}-seed{}", stand_in, seed);
  // The digest tells whether an option has changed it since.
  problem.meta = formats::JsonObject()
                     .add("synthetic", true)
                     .add("stands_for", stand_in)
                     .add("generated_digest", formats::problem_digest(problem))
                     .json()
                     .text;
  return problem;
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

}  // namespace flotilla::bench
