#include "typeset/read/pandoc/latex_counters.hpp"

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view document_begins = "\\begin{document}";

std::string counter_mark(const std::string& change, const std::string& counter,
                         const std::string& value) {
  return "\\par\\href{@counter=" + change + ":" + counter + "}{" + value + "}\\par ";
}

/// Such as "S(arabic:figure)" for "S\arabic{figure}".
std::string form_of(std::string_view latex) {
  static const Pattern styled(R"(\\(arabic|[rR]oman|[aA]lph)\s*+\{(\w++)\})");
  static const Pattern whole(R"(\\the([a-z]++) *+(?:\{\})?)");
  return whole.replace(styled.replace(latex, "($1:$2)"), "(the:$1)");
}

/// Pandoc keeps nothing of the preamble but its macros, so its other marks open the body.
std::string with_marks_in_body(const std::string& latex) {
  static const Pattern piece(R"(\\par\\href\{@counter=[^{}]*+\}\{[^{}]*+\}\\par |\\[\\{}]|[{}])");
  const std::size_t body = latex.find(document_begins);
  if (body == npos) return latex;
  std::string marks;
  int depth = 0;
  const std::string preamble =
      piece.replace(std::string_view(latex).substr(0, body), [&](const Match& match) {
        depth += match.group(0) == "{" ? 1 : (match.group(0) == "}" ? -1 : 0);
        if (depth > 0 || !match.group(0).starts_with("\\par")) return match.text(0);
        marks += match.group(0);
        return std::string();
      });
  return preamble + std::string(document_begins) + marks +
         latex.substr(body + document_begins.size());
}

}  // namespace

std::string with_counter_marks(std::string_view latex) {
  static const Pattern book(
      R"(\\documentclass(?:\[[^\]]*+\])?\{(?:book|report|memoir|scrbook|scrreprt)\})");
  static const Pattern change(
      R"(\\(set|addto)counter\s*+\{(figure|table|algorithm|equation|section|chapter)\}\s*+\{([^{}]*+)\})");
  static const Pattern form(
      R"(\\(?:renewcommand\*?|g?def)\s*+\{?\\the(figure|table|algorithm|equation|section|chapter)\b\}?\s*+\{((?:[^{}]|\{[^{}]*+\})*+)\})");
  static const Pattern within(
      R"(\\(?:number|counter)with(in|out)\s*+\{(figure|table|algorithm|equation)\}\s*+\{(\w++)\})");
  static const Pattern continued(R"(\\ContinuedFloat\b\*?)");
  const bool has_chapters = contains(latex, "\\chapter{") && !contains(latex, "\\part{");
  std::string text = book.replace(
      latex,
      has_chapters ? "$0\\counterwithin{figure}{chapter}\\counterwithin{table}{chapter}" : "$0");
  text = change.replace(text, [](const Match& match) {
    return counter_mark(match.text(1), match.text(2), match.text(3));
  });
  text = form.replace(text, [](const Match& match) {
    return counter_mark("form", match.text(1), form_of(match.group(2)));
  });
  text = within.replace(text, [](const Match& match) {
    return counter_mark("within", match.text(2), match.group(1) == "in" ? match.text(3) : "");
  });
  return with_marks_in_body(continued.replace(text, counter_mark("addto", "own", "-1")));
}

CitationNumbers citation_numbers_of(std::string_view latex) {
  static const Pattern as_cited(
      R"(\\bibliographystyle\s*+\{(?:unsrt|ieeetr|IEEEtran|elsarticle-num|vancouver|naturemag|apsrev[\d-]*+)\}|)"
      R"(\\usepackage\[[^\]]*\b(?:sorting=none|style=(?:ieee|nature))[^\]]*+\]\{biblatex\})");
  static const Pattern by_author(
      R"(\\bibliographystyle\s*+\{(?:plain|abbrv|acm|siam\w*+|amsplain|splncs\w*+|IEEEtranS|ieee\w*+)\}|)"
      R"(\\usepackage(?:\[(?![^\]]*style=(?!numeric))[^\]]*+\])?\{biblatex\}|)"
      R"(\\usepackage\[[^\]]*\bnumbers\b[^\]]*+\]\{natbib\})");
  const bool numbered = bool{by_author.find(latex)};
  if (as_cited.find(latex) || (numbered && contains(latex, "{unsrtnat}")))
    return CitationNumbers::as_cited;
  return numbered ? CitationNumbers::by_author : CitationNumbers::none;
}

}  // namespace flotilla::typeset
