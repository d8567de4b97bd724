#include "typeset/read/pandoc/latex_toggles.hpp"

#include <algorithm>
#include <map>

#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {
namespace {

using Toggles = std::map<std::string, bool>;

constexpr int deepest_toggle = 50;

/// Comments, so that they do not end a paragraph.
std::string lines_of(std::string_view text) {
  std::string lines;
  for (auto count = std::ranges::count(text, '\n'); count > 0; --count) lines += "%\n";
  return lines;
}

std::string decided(std::string_view latex, Toggles& toggles, int depth) {
  // One in a macro's definition depends on where that is used, so it is left to Pandoc.
  static const Pattern command(
      R"(\\(?:re)?newcommand\*?(?:\{\\\w++\}|\\\w++)(?:\[[^\]]*+\])*+(?&group)(*SKIP)(*F)|)"
      R"(\\(?:(?:new|provide)toggle|toggle(true|false))\s*+\{([^{}]++)\}|)"
      R"(\\(if|not)toggle\s*+\{([^{}]++)\}[\s%]*+((?&group))[\s%]*+((?&group)))"
      R"((?(DEFINE)(?<group>\{(?:[^{}\\]++|(?s:\\.)|(?&group))*+(?:\}|\z))))");
  return command.replace(latex, [&](const Match& match) {
    if (match.group(3).empty()) toggles[match.text(2)] = match.group(1) == "true";
    const auto toggle = toggles.find(match.text(4));
    if (toggle == toggles.end() || depth > deepest_toggle) return match.text(0);
    const int taken = toggle->second == (match.group(3) == "if") ? 5 : 6;
    const std::string_view branch = match.group(taken);
    const std::size_t start = match.begin(taken) - match.begin();
    return lines_of(match.group(0).substr(0, start)) +
           decided(branch.substr(1, branch.size() - 2), toggles, depth + 1) +
           lines_of(match.group(0).substr(start + branch.size()));
  });
}

}  // namespace

std::string with_toggles_decided(std::string_view latex) {
  Toggles toggles;
  return decided(latex, toggles, 0);
}

}  // namespace flotilla::typeset
