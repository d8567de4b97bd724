#include "typeset/read/pandoc/latex_acronyms.hpp"

#include <glib.h>

#include <map>
#include <utility>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

struct Acronym {
  std::string brief;
  std::string full;
  bool is_used = false;
};

}  // namespace

std::string with_acronyms_spelt(std::string_view latex) {
  static const Pattern definition(
      R"((?|\\new(?:acronym|abbreviation)(?:\[[^\]]*+\])?\s*+\{([^{}]++)\}\s*+\{((?&text))\}|)"
      R"(\\(?:acrodef|newacro|acro)\s*+\{([^{}]++)\}(?:\[([^\]]*+)\])?)\s*+\{((?&text))(?:\}|\z))"
      R"((?(DEFINE)(?<text>(?:[^{}]++|\{(?&text)(?:\}|\z))*+)))");
  static const Pattern use(
      R"(\\((?i:gls|ac))(|entry|xtr|r)(short|long|full|[slf]|)(pl|p|)\*?\s*+\{([^{}]++)\})");
  std::map<std::string, Acronym> acronyms;
  definition.for_each(latex, [&](const Match& match) {
    acronyms[match.text(1)] = {match.text(match.group(2).empty() ? 1 : 2),
                               collapsed(match.group(3))};
  });
  return use.replace(latex, [&](const Match& match) {
    const auto found = acronyms.find(match.text(5));
    if (found == acronyms.end()) return match.text(0);
    auto& [brief, full, is_used] = found->second;
    const std::string plural = match.group(4).empty() ? "" : "s";
    // The first use that does not choose a form gives both.
    const char form = !match.group(3).empty()        ? match.group(3)[0]
                      : std::exchange(is_used, true) ? 's'
                                                     : 'f';
    std::string words = (form == 's' ? brief : full) + plural;
    if (form == 'f') words += " (" + brief + plural + ")";
    if (g_ascii_isupper(match.group(1)[0]) && !words.empty()) words[0] = g_ascii_toupper(words[0]);
    return "{" + words + "}";
  });
}

}  // namespace flotilla::typeset
