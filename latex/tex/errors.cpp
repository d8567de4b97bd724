#include "latex/tex/errors.hpp"

#include "formats/text.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {

std::optional<TexError> first_error(std::string_view log) {
  // A package's message goes on in lines that begin with its name.
  static const typeset::Pattern error(
      R"((?m)^(?:! ?|(?:\./)?([^\n:\\]++):(\d++): )([^\n]++(?:\n\(\w++\) [^\n]*+)*+))");
  static const typeset::Pattern continuation(R"(\n\(\w++\))");
  static const typeset::Pattern place(R"((?m)^(?:\./)?([^\n:\\]++):(\d++): )");
  static const typeset::Pattern context(R"((?m)^l\.(\d++) ([^\n]*+))");
  const typeset::Match found = error.find(log);
  if (!found) return std::nullopt;
  TexError result{found.text(1), found.text(2),
                  typeset::collapsed(continuation.replace(found.group(3), ""))};
  const std::string_view rest = log.substr(found.end(), 4000);
  // For a missing file, only the stop that follows has a place.
  if (const typeset::Match later = place.find(rest); later && result.file.empty()) {
    result.file = later.text(1);
    result.line = later.text(2);
  }
  if (const typeset::Match at = context.find(rest); at && !typeset::trimmed(at.group(2)).empty())
    result.cause += " (at '" + typeset::collapsed(at.group(2)) + "')";
  result.cause = formats::printable(result.cause, 500);
  if (typeset::contains(result.cause, "-eps-converted-to.pdf"))
    result.cause += ". The EPS picture is faulty, or repstopdf or Ghostscript is not installed";
  return result;
}

bool wants_eps_converted(std::string_view log) {
  static const typeset::Pattern request(
      R"(runsystem\(r?epstopdf |-eps-converted-to\.pdf' not found)");
  return static_cast<bool>(request.find(log));
}

TexError tool_error(std::string_view output) {
  static const typeset::Pattern bibtex(R"((?m)^([^\n]*?)\n?---line (\d++) of file ([^\n]++))");
  if (const typeset::Match at = bibtex.find(output)) {
    // A line of the .aux file would mean nothing to the author.
    const bool is_authors = !at.group(3).ends_with(".aux");
    return {is_authors ? at.text(3) : "", is_authors ? at.text(2) : "",
            "BibTeX: " + formats::printable(at.group(1))};
  }
  // latexmk then does not run BibTeX at all.
  static const typeset::Pattern missing(R"(Bib file\(s\) not found[^\n]*+\n *+([^\n]++))");
  if (const typeset::Match database = missing.find(output))
    return {"", "", "its bibliography " + formats::printable(database.group(1)) + " is missing"};
  static const typeset::Pattern summary(
      R"((?s)(?|ERROR - ([^\n]++)|Collected error summary[^\n]*+\n(.*?)(?:\n\n|\z)))");
  const typeset::Match said = summary.find(output);
  const std::string_view cause = said ? said.group(1) : output.substr(output.rfind('\n') + 1);
  return {"", "", formats::printable(typeset::collapsed(cause), 500)};
}

}  // namespace flotilla::latex
