// The part of prepare.hpp that is for reStructuredText and Markdown.
#include "typeset/read/pandoc/excerpt.hpp"
#include "typeset/read/pandoc/includer.hpp"
#include "typeset/read/pandoc/prepare.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string with_rst_includes(std::string_view source, Includer& includer, int depth) {
  static const Pattern include(
      R"((?m)^( *+)\.\. (literal)?include:: *+(\S[^\n]*+)((?:\n\1 ++:[^\n]*+)*+))");
  static const Pattern line(R"([^\n]++)");
  return include.replace(source, [&](const Match& match) {
    const auto whole = includer.text_of(std::string(trimmed(match.group(3))), "", depth);
    const auto text =
        whole ? excerpt_of(*whole, match.group(4), !match.group(2).empty()) : std::nullopt;
    if (!text) {
      return match.text(1) + ".. missing-directive::\n" + match.text(1) +
             "   :src: " + match.text(3) + (whole ? "\n" + match.text(1) + "   :part: yes" : "");
    }
    if (match.group(2).empty())
      return line.replace(with_rst_includes(*text, includer, depth + 1), match.text(1) + "$0");
    return match.text(1) + ".. code::\n\n" + line.replace(*text, match.text(1) + "   $0");
  });
}

std::string with_markdown_parts(std::string_view source, Includer& includer, int depth) {
  // The first choice passes over code, which may only show how to include a file.
  static const Pattern include(
      R"((?ms)^(`{3,}+)(?!\{include\}).*?(?:^\1|\z)|^\{\{< *+include ++(\S++) *+>\}\}|^```\{include\} *+(\S++)\s*+```)");
  return include.replace(source, [&](const Match& match) {
    const std::string name = match.text(2) + match.text(3);
    const auto text = name.empty() ? std::nullopt : includer.text_of(name, "", depth);
    return text ? with_markdown_parts(*text, includer, depth + 1) + "\n" : match.text(0);
  });
}

}  // namespace

std::string with_markdown_includes(std::string_view source, const std::string& file,
                                   Resources& resources) {
  Includer includer(file, resources);
  return with_markdown_parts(source, includer, 1);
}

Prepared prepare_rst(std::string_view source, const std::string& file, Resources& resources) {
  static const Pattern label(R"((?m)^( *+\.\. _[^:\n]++:) *+\n(?= *+\.\. ))");
  static const Pattern figure(R"((?m)^( *+)\.\. figure:: *+([^\n]*+)(?=\n( ++):|))");
  static const Pattern equation(
      R"((?m)^( *+)\.\. math:: *+([^\n]*+)(?=\n( ++):(?:label|name):)((?:\n ++:[^\n]*+)++))");
  Includer includer(file, resources);
  // Pandoc lets the second of these fields replace the first.
  static const Pattern author(R"((?mi)^:author:(?=(?:[^\n]*+\n){1,40}?:authors:))");
  // Pandoc repeats a note wherever it is cited, so page.lua needs to know which are the same.
  static const Pattern note(R"((?m)^ *+\.\. \[(#[\w-]++|\d++)\] ++(?=\S))");
  std::string text = author.replace(label.replace(with_rst_includes(source, includer, 1), "$1\n\n"),
                                    ":main author:");
  // Pandoc does not know a role with a domain, such as `:py:meth:`.
  static const Pattern domain(R"((?<![\w`]):(?!cite:)\w++(?=:[\w-]++:`))");
  text = domain.replace(text, "");
  text = note.replace(text, "$0:flotilla-note:`$1`\\ ");
  return {
      figure.replace(equation.replace(text, "$1.. code:: math$4\n\n$3$2"), [](const Match& match) {
        const std::string margin = match.group(3).empty() ? match.text(1) + "   " : match.text(3);
        return match.text(1) + ".. figure-directive::\n" + margin + ":src: " + match.text(2);
      })};
}

}  // namespace flotilla::typeset
