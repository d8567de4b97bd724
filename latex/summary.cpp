#include "latex/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/json_writer.hpp"
#include "formats/text.hpp"

namespace flotilla::latex {
namespace {

using Row = std::array<std::string, 5>;

std::optional<std::string> page_name(const Outcome& outcome, std::optional<int> page) {
  return page ? std::optional(outcome.pages[*page]) : std::nullopt;
}

/// "5 (+1)", for a float one page past its reference.
std::string place_of(const Outcome& outcome, const FloatOutcome& each) {
  const int turns = each.turns.value_or(0);
  return page_name(outcome, each.page).value_or("-") +
         (turns == 0 ? "" : fmt::format(" ({:+})", turns));
}

std::string aligned(const std::vector<Row>& rows) {
  std::array<std::size_t, std::tuple_size_v<Row>> widths{};
  for (const Row& row : rows) {
    for (std::size_t cell = 0; cell < row.size(); ++cell)
      widths.at(cell) = std::max(widths.at(cell), row.at(cell).size());
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t cell = 0; cell + 1 < row.size(); ++cell)
      text += fmt::format("{:<{}}", row.at(cell), widths.at(cell) + 2);
    text += row.back() + "\n";
  }
  return text;
}

/// The floats of both runs are the same, or the plan would not have been kept. Fixed ones may not
/// be.
const FloatOutcome& same_float(const Outcome& outcome, std::size_t index,
                               const FloatOutcome& other) {
  return index < outcome.floats.size() ? outcome.floats[index] : other;
}

formats::RawJson place_json(const Outcome& outcome, const FloatOutcome& each) {
  return formats::JsonObject()
      .add("page", page_name(outcome, each.page))
      .add("reference_page", page_name(outcome, each.reference_page))
      .add("turns", each.turns)
      .json();
}

}  // namespace

std::string summary_table(const Placement& placement) {
  const Outcome& before = placement.before;
  const Outcome& after = placement.after;
  if (before.floats.empty()) return "No floats were found.\n";
  std::vector<Row> rows{{"Float", "Label", "Cited on", "Was on", "Is on"}};
  for (std::size_t index = 0; index < before.floats.size(); ++index) {
    const FloatOutcome& was = before.floats[index];
    const FloatOutcome& now = same_float(after, index, was);
    std::string cited_on = page_name(after, now.reference_page).value_or("-");
    if (const auto old = page_name(before, was.reference_page); old && old != cited_on)
      cited_on += " (was " + *old + ")";
    rows.push_back({was.name, was.label, cited_on, place_of(before, was),
                    place_of(after, now) + (was.is_fixed ? ", fixed" : "")});
    for (std::string& cell : rows.back()) cell = formats::printable(cell, 32);
  }
  const Tally was = tally_of(before);
  const Tally now = tally_of(after);
  return aligned(rows) + fmt::format(
                             "\nOf {} cited floats, {} stand with their first "
                             "reference; LaTeX alone had {}.\n",
                             now.cited, now.hits, was.hits);
}

std::string summary_json(const Placement& placement) {
  std::vector<formats::RawJson> floats;
  for (std::size_t index = 0; index < placement.before.floats.size(); ++index) {
    const FloatOutcome& was = placement.before.floats[index];
    floats.push_back(
        formats::JsonObject()
            .add("name", formats::printable(was.name))
            .add("label", formats::printable(was.label))
            .add("fixed", was.is_fixed)
            .add("appendix", was.is_in_appendix)
            .add("before", place_json(placement.before, was))
            .add("after", place_json(placement.after, same_float(placement.after, index, was)))
            .json());
  }
  return formats::JsonObject()
             .add("engine", placement.engine)
             .add("planned", !placement.parts.empty())
             .add("reasons", placement.reasons)
             .add("pages_before", placement.before.pages.size())
             .add("pages_after", placement.after.pages.size())
             .add("tex_runs", placement.tex_runs)
             .add("search_seconds", placement.search_seconds)
             .add("floats", floats)
             .json()
             .text +
         "\n";
}

}  // namespace flotilla::latex
