#include "typeset/read/pandoc/latex_tables.hpp"

#include <algorithm>
#include <map>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_columns = 2000;

}  // namespace

std::string with_plain_columns(std::string_view latex) {
  // Only to a depth of four, or each group that is never closed would be followed to the end.
  static const std::string group = [] {
    std::string nested = R"(\{[^{}]*+\})";
    for (int depth = 1; depth < 4; ++depth) nested.insert(0, R"(\{(?:[^{}]++|)").append(R"()*+\})");
    return nested;
  }();
  static const Pattern columns(R"((\\begin\{(?:tabular|longtable)\}|\\begin\{tabular[*xy]\}\s*+)" +
                               group + R"(|\\multicolumn\s*+\{\d++\})(?:\s*+\[\w\])?\s*+()" +
                               group + ")");
  static const Pattern repeat(R"(\*\s*+\{(\d\d?)\}\s*+()" + group + ")");
  static const Pattern token(R"(([a-zA-Z])(?:\[[^\]]*+\]|\s*+)" + group + R"()*+|[@!<>]\s*+)" +
                             group + R"(|\\\w++)");
  return columns.replace(latex, [](const Match& match) {
    if (match.group(2).size() > longest_columns) return match.text(0);
    const std::string all = repeat.replace(match.group(2), [](const Match& repeated) {
      std::string copies;
      const std::string_view braced = repeated.group(2);
      for (int k = std::stoi(repeated.text(1)); k > 0; --k)
        copies += braced.substr(1, braced.size() - 2);
      return copies;
    });
    std::string plain;
    token.for_each(all, [&](const Match& column) {
      const std::string letter = lower_case(column.group(1));
      if (!letter.empty()) plain += among(letter, "c r") ? letter : "l";
    });
    return match.text(1) + "{" + plain + "}" +
           std::string(std::ranges::count(match.group(2), '\n'), '\n');
  });
}

std::string with_unbroken_tables(std::string_view latex) {
  static const Pattern table(
      R"((?s)(\\begin\{longtable\}\s*+(?:\[\w\])?\s*+\{[a-z]*+\})(.*?)(\\end\{longtable\}|\z))");
  static const Pattern end_of_part(R"(\\end(firsthead|head|foot|lastfoot)\b)");
  return table.replace(latex, [](const Match& match) {
    const std::string_view rows = match.group(2);
    std::map<std::string_view, std::string> parts;
    std::size_t body = 0;
    end_of_part.for_each(rows, [&](const Match& end) {
      parts[end.group(1)] = rows.substr(body, end.begin() - body);
      body = end.end();
    });
    const std::string head = parts[parts.contains("firsthead") ? "firsthead" : "head"];
    std::string kept = match.text(1) + head + (head.empty() ? "" : "\\endhead") +
                       std::string(rows.substr(body)) +
                       parts[parts.contains("lastfoot") ? "lastfoot" : "foot"] + match.text(3);
    // The lines after it keep their numbers.
    const auto lost = std::ranges::count(match.group(0), '\n') - std::ranges::count(kept, '\n');
    for (std::ptrdiff_t k = 0; k < lost; ++k) kept += "%\n";
    return kept;
  });
}

}  // namespace flotilla::typeset
