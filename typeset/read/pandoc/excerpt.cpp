#include "typeset/read/pandoc/excerpt.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::vector<std::string_view> lines_with_ends(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

/// As Python slices a list: from 0, and from the end if it is negative.
std::size_t slice_bound(std::string_view given, std::size_t otherwise, std::size_t size) {
  const std::optional<double> index = take_number(given);
  if (!index) return otherwise;
  const auto all = static_cast<double>(size);
  return static_cast<std::size_t>(std::clamp(*index < 0 ? all + *index : *index, 0.0, all));
}

std::string lines_between(const std::vector<std::string_view>& lines, std::size_t first,
                          std::size_t end) {
  std::string text;
  for (std::size_t k = first; k < std::min(end, lines.size()); ++k) text += lines[k];
  return text;
}

/// `ranges` is such as "1,3,5-10,20-".
std::string listed_lines(std::string_view text, std::string_view ranges) {
  static const Pattern range(R"((?=[\d-])(\d{0,9}+) *+(-?) *+(\d{0,9}+))");
  const auto lines = lines_with_ends(text);
  std::vector<bool> listed(lines.size());
  range.for_each(ranges, [&](const Match& match) {
    const std::size_t first = slice_bound(match.group(1), 1, lines.size() + 1);
    const std::size_t last =
        match.group(2).empty() ? first : slice_bound(match.group(3), npos, lines.size());
    for (std::size_t k = std::max<std::size_t>(first, 1); k <= std::min(last, lines.size()); ++k)
      listed[k - 1] = true;
  });
  std::string kept;
  for (std::size_t k = 0; k < lines.size(); ++k) kept += listed[k] ? lines[k] : "";
  return kept;
}

/// The place just before or just after the words, or their line.
std::size_t edge_of(std::string_view text, std::string_view words, bool after, bool of_line) {
  const std::size_t at = text.find(words);
  if (at == npos) return npos;
  if (!of_line) return after ? at + words.size() : at;
  return after ? std::min(text.find('\n', at), text.size() - 1) + 1 : text.rfind('\n', at) + 1;
}

}  // namespace

std::optional<std::string> excerpt_of(std::string_view text, std::string_view options,
                                      bool literal) {
  static const Pattern option(R"((?m)^ ++:([\w-]++): *+([^\n]*+))");
  std::map<std::string_view, std::string_view> given;
  option.for_each(options,
                  [&](const Match& match) { given[match.group(1)] = trimmed(match.group(2)); });
  if (given.contains("pyobject")) return std::nullopt;
  const auto lines = lines_with_ends(text);
  std::string part = lines_between(lines, slice_bound(given["start-line"], 0, lines.size()),
                                   slice_bound(given["end-line"], lines.size(), lines.size()));
  for (const std::string_view name : {"start-after", "start-at", "end-before", "end-at"}) {
    if (given[name].empty()) continue;
    const std::size_t edge = edge_of(part, given[name], among(name, "start-after end-at"), literal);
    if (edge == npos) return std::nullopt;
    part = name.starts_with("start") ? part.substr(edge) : part.substr(0, edge);
  }
  return given["lines"].empty() ? part : listed_lines(part, given["lines"]);
}

}  // namespace flotilla::typeset
