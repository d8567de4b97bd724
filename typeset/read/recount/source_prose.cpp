#include "typeset/read/recount/source_prose.hpp"

#include <algorithm>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <set>

#include "formats/text.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// In bytes. A shorter run could be a keyword, or part of some markup.
constexpr std::size_t least_run = 14;

/// What a format may hold besides its prose. Each match of `unshown` is struck out, and then
/// `pictures` are counted, and then each match of `markup` is struck out.
struct Syntax {
  Pattern unshown;
  Pattern pictures;
  Pattern markup;
};

Pattern any_of(std::initializer_list<std::string_view> choices) {
  std::string source = "(?m)(*F)";
  for (const std::string_view choice : choices) source.append("|(?:").append(choice) += ")";
  return Pattern(source + R"((?(DEFINE)(?<group>\{(?:[^{}\\]++|(?s:\\.)|(?&group))*+(?:\}|\z))))");
}

constexpr std::string_view formulas =
    R"((?s)\$\$.*?(?:\$\$|\z)|\$(?:[^$\n]++|\n(?!\n))++\$|\\\[.*?(?:\\\]|\z)|\\\(.*?(?:\\\)|\z))";

const Syntax& latex_syntax() {
  static const Syntax syntax{
      any_of(
          {R"(\\[\\%$](*SKIP)(*F))", R"(%[^\n]*+)", R"(\\verb\*?([^a-zA-Z\s])[^\n]*?\g{-1})",
           R"((?s)\\(?:end\{document\}|endinput\b).*+)",
           R"((?s)\\begin\{(comment|CCSXML|filecontents|\w*picture|forest|[vV]erbatim|lstlisting|minted|equation|align\w*|flalign|gather|multline|\w*eqnarray|displaymath)\*?\}.*?(?:\\end\{\g{-1}\*?\}|\z))",
           R"((?s)\\if(?!f\b|thenelse|toggle)[a-zA-Z]*+.*?(?:\\fi\b|\z))",
           R"(\\def\\[^{]{1,80}+(?&group))",
           // The arguments of any command but these may be no text.
           R"(\\(?!(?:emph|text(?:bf|it|sc|sf|tt|rm)|underline|mbox|caption|footnote|(?:sub)*section|chapter|paragraph|item|includegraphics|input|include)\b)(?:[a-zA-Z]++\*?(?:[ \t]*+(?:%[^\n]*+\n\s*+)*+\n?[ \t]*+(?:\[[^\[\]]*+\]|(?&group)))*+))"}),
      Pattern(R"(\\includegraphics\b)"),
      any_of({R"(\\\\(?:\[[^\]]*+\])?|\\[$%])", formulas,
              R"(\\in(?:put|clude\w*+)\*?\s*+(?:\[[^\]]*+\])?\s*+(?&group))",
              R"(\\[a-zA-Z]++\*?(?:\s*+\[[^\[\]]*+\])?\{?)"})};
  return syntax;
}

const Syntax& markdown_syntax() {
  static const Syntax syntax{
      any_of(
          {R"((?s)\A\s*+(?:---|\+\+\+)[ \t]*+\n.*?^(?:---|\+\+\+|\.\.\.))",
           R"((?s)<!--.*?(?:-->|\z))",
           R"((?s)<(script|style|svg|math|template)\b.*?(?:</\g{-1}>|\z))",
           // Code may be hidden, but what these directives hold is prose.
           R"(^[ \t]*+`{3,}+\{(?:note|tip|hint|warning|important|caution|attention|danger|admonition|seealso|margin|sidebar|epigraph|dropdown)\}[^\n]*+(?s:.*?)^[ \t]*+```(*SKIP)(*F))",
           R"((?s)^[ \t>]*+(`{3,}+|~{3,}+).*?(?:^[ \t>]*+\g{-1}|\z))",
           R"((`++)[^\n]{1,1000}?(?<!`)\g{-1}(?!`))",
           R"((?s)^(:{3,}+)[^\n]*?(?:content-hidden|content-visible|\.hidden).*?(?:^\g{-1}[ \t]*+$|\z))",
           R"((?s)\{%-?\s*+comment.*?(?:endcomment|\z))",
           R"(^(?: {4}|\t)[ \t]*+(?:!\[|<img)[^\n]*+)"}),
      Pattern(R"((?<!\\)!\[[^\[\]]*+\]\([^\s)]|<img\s[^<>]*?\bsrc=)"),
      any_of({R"(\\\$)", formulas, R"((?s)\\begin\{([a-zA-Z*]++)\}.*?(?:\\end\{\g{-1}\}|\z))",
              R"(!\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\])", R"(\]\((?:[^()]++|\([^()]*+\))*+\))",
              R"(\]\[[^\]\n]*+\])", R"(\[[^\[\]@]*+@[^\[\]]*+\])",
              R"(^ {0,3}\[(?!\^)[^\]\n]++\]:[^\n]*+)", R"(</?[a-zA-Z][^<>]*+>)",
              R"(\{(?:[^{}]++|\{[^{}]*+\})*+\})", R"(^[ \t]*+(?::|!!!|\?\?\?|%|Table:)[^\n]*+)"})};
  return syntax;
}

const Syntax& rst_syntax() {
  static const Syntax syntax{
      any_of(
          {R"(^([ \t]*+)\.\.(?! (?:\[|(?:note|tip|hint|warning|important|caution|attention|danger|error|admonition|seealso|topic|sidebar|epigraph|container|figure|image|(?:list-)?table)::)))"
           R"((?: [^\n]*+)?$(?:\s*\n\g{-1}[ \t][^\n]*+)*+)",
           R"(^([ \t]*+)(?!\.\. )[^\n]*?::$(?:\s*\n\g{-1}[ \t][^\n]*+)++)"}),
      Pattern(R"((?m)^[ \t]*+\.\. (?:figure|image)::)"),
      any_of({R"(^[ \t]*+\.\. [\w-]++::[^\n]*+)",
              R"(^([ \t]*+):[\w -]++:(?!`)[^\n]*+(?:\n\g{-1}[ \t][^\n]*+)*+)",
              R"((`++)[^`]{1,2000}+\g{-1})", R"(\|[^\s|][^|\n]*+(?<! )\|)"})};
  return syntax;
}

/// Lines keep their numbers.
std::string struck_out(std::string_view text, const Pattern& pattern) {
  return pattern.replace(text, [](const Match& match) {
    return " | " + std::string(std::ranges::count(match.group(0), '\n'), '\n') + " | ";
  });
}

/// Gives the source with no comments and the like. A stretch's place is `part`, and then its line
/// if `by_lines`.
std::string gather(SourceText& text, std::string_view source, const Syntax& syntax,
                   const std::string& part, bool by_lines = true) {
  // Words that stand alone between single spaces, but for the number or letter of an item.
  static const Pattern run(
      R"((?<![^\s\[>])(?!\w{1,4}[.)] )(?&word)(?: (?&word))*+)"
      R"((?(DEFINE)(?<word>["'(*_]*+[a-zA-Z\x80-\xff][\w\x80-\xff'-]*+[.,;:!?"')*]*+(?![^\s}\]]))))");
  std::string shown = struck_out(source, syntax.unshown);
  syntax.pictures.for_each(shown, [&](const Match&) { ++text.pictures; });
  const std::string prose = struck_out(shown, syntax.markup);
  std::size_t line = 1;
  std::size_t counted = 0;
  run.for_each(prose, [&](const Match& match) {
    const bool is_one_latin_word =
        std::ranges::all_of(match.group(0), [](unsigned char c) { return c > ' ' && c < 128; });
    if (match.group(0).size() < least_run || is_one_latin_word) return;
    line +=
        std::ranges::count(std::string_view(prose).substr(counted, match.begin() - counted), '\n');
    counted = match.begin();
    text.stretches.push_back(
        {by_lines ? part + "line " + std::to_string(line) : part, match.text(0)});
  });
  text.whole.append(source) += '\n';
  return shown;
}

void gather_latex(SourceText& text, std::string_view source, const std::string& part,
                  const Resources& resources, std::set<std::string>& seen) {
  static const Pattern include(R"(\\(?:input|include)\s*+\{([^{}]++)\})");
  const std::string shown = gather(text, source, latex_syntax(), part);
  include.for_each(shown, [&](const Match& match) {
    const std::string name(trimmed(match.group(1)));
    if (!seen.insert(name).second) return;
    std::optional<std::string> bytes = resources.file(name + ".tex");
    if (!bytes) bytes = resources.file(name);
    if (bytes) gather_latex(text, *bytes, formats::printable(name) + ", ", resources, seen);
  });
}

}  // namespace

SourceText prose_of_latex(std::string_view source, const Resources& resources) {
  static const Pattern preamble(R"((?s)\A.*?(?m:^)[^%\n]*?\\begin\{document\})");
  std::set<std::string> seen;
  const Match start = preamble.find(source);
  const std::size_t body = start ? start.end() : 0;
  const std::string lines(std::ranges::count(source.substr(0, body), '\n'), '\n');
  SourceText text{.whole = std::string(source.substr(0, body))};
  gather_latex(text, lines + std::string(source.substr(body)), "", resources, seen);
  return text;
}

SourceText prose_of_markdown(std::string_view source) {
  SourceText text;
  gather(text, source, markdown_syntax(), "");
  return text;
}

SourceText prose_of_rst(std::string_view source) {
  SourceText text;
  gather(text, source, rst_syntax(), "");
  return text;
}

SourceText prose_of_notebook(std::string_view json) {
  SourceText text;
  const nlohmann::json notebook = nlohmann::json::parse(json, nullptr, false);
  if (!notebook.contains("cells")) return text;
  int number = 0;
  for (const nlohmann::json& cell : notebook["cells"]) {
    ++number;
    if (!cell.contains("source") || !cell.contains("cell_type") || cell["cell_type"] == "code")
      continue;
    std::string source;
    for (const nlohmann::json& line : cell["source"])
      source += line.is_string() ? line.get<std::string>() : "";
    gather(text, source, markdown_syntax(), "cell " + std::to_string(number), false);
  }
  // An output may repeat what a cell says.
  text.whole += json;
  return text;
}

}  // namespace flotilla::typeset
