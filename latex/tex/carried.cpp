#include "latex/tex/carried.hpp"

#include <algorithm>
#include <vector>

#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

/// Floats write their lines as they are shipped, so the order means nothing.
bool has_same_lines(const std::string& one, const std::string& other) {
  std::vector<std::string_view> ones = typeset::split(one, "\n");
  std::vector<std::string_view> others = typeset::split(other, "\n");
  std::ranges::sort(ones);
  std::ranges::sort(others);
  return ones == others;
}

std::string without_pages_of_labels(const std::string& auxiliaries) {
  static const typeset::Pattern entry(R"((?m)^\\(?:@writefile|newlabel\{[^{}\n]*@cref\})[^\n]*+)");
  static const typeset::Pattern label(
      R"((?m)^(\\newlabel\{[^{}\n]*+\}\{(\{(?:[^{}\n]++|(?2))*+\}))[^\n]*+)");
  return label.replace(entry.replace(auxiliaries, ""), "$1");
}

std::string without_digits(const std::string& text) {
  static const typeset::Pattern digits(R"(\d++)");
  return digits.replace(text, "");
}

}  // namespace

bool has_same_text(const Carried& read, const Carried& written) {
  // Packages note where things fell on the page, and how many pages there were.
  static const typeset::Pattern place(
      R"((?m)^\\(?:pgfsyspdfmark|zref@newlabel|abx@aux@page|gdef \\@abspage@last|newlabel\{(?:Tot|Last)Page)[^\n]*+)");
  const auto text_of = [](const Carried& carried) {
    return place.replace(without_pages_of_labels(carried.auxiliaries), "");
  };
  return has_same_lines(text_of(read), text_of(written)) &&
         without_digits(read.lists + read.made) == without_digits(written.lists + written.made);
}

bool has_same_pages(const Carried& read, const Carried& written, bool prints_pages_of_labels) {
  return read.lists == written.lists && read.made == written.made &&
         (prints_pages_of_labels ? has_same_lines(read.auxiliaries, written.auxiliaries)
                                 : has_same_lines(without_pages_of_labels(read.auxiliaries),
                                                  without_pages_of_labels(written.auxiliaries)));
}

std::string citations_in(const std::string& auxiliaries) {
  static const typeset::Pattern line(R"((?m)^\\(?:citation|bibdata|bibstyle)\{[^\n]*+)");
  std::string found;
  line.for_each(auxiliaries, [&](const typeset::Match& match) { found += match.group(0); });
  return found;
}

}  // namespace flotilla::latex
