#include "bench/report/tidy_csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bench/results/factors.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

class TidyRow {
 public:
  void text(std::string_view heading, std::string_view value) { add(heading, escape_csv(value)); }

  template <class Number>
  void number(std::string_view heading, const std::optional<Number>& value) {
    add(heading, value ? fmt::format("{}", *value) : "");
  }
  template <class Number>
  void number(std::string_view heading, Number value) {
    number(heading, std::optional(value));
  }

  std::vector<std::string> headings;
  std::vector<std::string> fields;

 private:
  void add(std::string_view heading, std::string field) {
    // A solver's counter may have any name.
    std::string unique(heading);
    while (std::ranges::count(headings, unique) > 0) unique.insert(0, "stats_");
    headings.push_back(std::move(unique));
    fields.push_back(std::move(field));
  }
};

TidyRow tidy_row(const Row& row, const Result& run, const std::set<std::string>& counters) {
  const ProblemFacts& problem = row.problem;
  const std::optional<FamilyMember> member = family_member(run.algorithm);
  TidyRow tidy;
  tidy.text("problem", problem.name);
  tidy.text("document", source_of(problem));
  for (const std::string_view factor : factor_names) tidy.text(factor, level_of(problem, factor));
  tidy.number("synthetic", problem.synthetic);
  tidy.text("stands_for", problem.stands_for);
  tidy.number("words", problem.words);
  tidy.number("floats", problem.floats);
  tidy.number("area_ratio", problem.area_ratio);
  tidy.text("algorithm", run.algorithm);
  tidy.text("family", member ? member->family : "");
  tidy.text("parameter", member ? member->parameter : "");
  tidy.number("threads", run.limits.threads);
  tidy.number("repeat", run.repeat);
  tidy.number("seed", run.seed);
  tidy.text("outcome", describe_outcome(run));
  tidy.text("failure", run.failure);
  tidy.number("cost", run.has_layout() ? run.cost : std::nullopt);
  tidy.number("style_rank", run.style_rank);
  tidy.number("lower_bound", run.lower_bound);
  tidy.number("best_cost", row.best_cost);
  tidy.number("best_is_optimal", row.proved);
  for (const std::string& name : standard_stats()) tidy.number(name, stat_of(run, name));
  for (const std::string& name : counters) tidy.number(name, stat_of(run, name));
  return tidy;
}

}  // namespace

std::string to_tidy_csv(const Grid& grid) {
  std::set<std::string> counters;
  for (const Result* run : grid.runs()) {
    for (const auto& [name, value] : run->counters) counters.insert(name);
  }
  std::vector<std::string> headings = tidy_row({}, {}, counters).headings;
  for (std::string& heading : headings) heading = escape_csv(heading);
  std::string text = join(headings, ",") + "\n";
  for (const Row& row : grid.rows) {
    for (const std::string& algorithm : grid.algorithms) {
      const Cell* cell = row.find(algorithm);
      if (cell == nullptr) continue;
      for (const Result* run : cell->repeats)
        text += join(tidy_row(row, *run, counters).fields, ",") + "\n";
    }
  }
  return text;
}

}  // namespace flotilla::bench
