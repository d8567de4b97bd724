#include "typeset/read/pandoc/prepare.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "formats/input_error.hpp"
#include "typeset/read/encoding.hpp"
#include "typeset/read/limits.hpp"
#include "typeset/read/pattern.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Gives the included files, until they are too many or too large. That also ends a circle.
class Includer {
 public:
  Includer(const std::string& file, Resources& resources) : file_(file), resources_(resources) {}

  std::optional<std::string> text_of(const std::string& name, std::string_view extension,
                                     int depth) {
    std::optional<std::string> bytes = resources_.file(name + std::string(extension));
    if (!bytes) bytes = resources_.file(name);
    if (!bytes || trimmed(*bytes).empty()) return bytes;
    bytes_ += bytes->size() + 1000;
    if (depth > max_include_depth || bytes_ > max_document_bytes) {
      throw formats::InputError(file_, "",
                                "its included files are too large, or include each other");
    }
    return decode_document(*bytes, name, "", false).text;
  }

 private:
  const std::string& file_;
  Resources& resources_;
  std::size_t bytes_ = 0;
};

/// A mark is a link to "@NAME=VALUE", which dialects.lua reads.
constexpr std::string_view latex_prelude =
    R"(\newcommand{\flotillacaption}[2][]{\par\href{@caption}{#2}\par})"
    R"(\newcommand{\flotillacaptionof}[2]{\par\href{@caption=#1}{#2}\par})"
    R"(\newcommand{\flotillapanel}[2][]{\begin{flotillapart}#2\par\href{@caption}{#1}\end{flotillapart}})"
    R"(\newcommand{\flotillaitem}[2][]{\par\href{@bibitem=#2}{#1}})"
    R"(\newcommand{\LaTeXe}{LaTeX2ε}\newcommand{\texttimes}{×}\newcommand{\textmu}{µ})"
    R"(\newcommand{\flotillasecond}[2]{#2}\newcommand{\flotillathird}[3]{#3})"
    R"(\newcommand{\flotillaonly}[2][]{#2}\newcommand{\flotillaline}[2][]{\par #2\par})";

struct Respelling {
  Pattern from;
  std::string_view to;
};

const std::vector<Respelling>& latex_respellings() {
  const auto rule = [](std::string pattern, std::string_view to) {
    // For short, OPTION stands for an optional argument and GROUP for a simple one in braces.
    static const Pattern option("OPTION");
    static const Pattern group("GROUP");
    pattern = option.replace(pattern, R"((?:\s*\[([^\[\]]*+)\])?)");
    return Respelling{Pattern(group.replace(pattern, R"(\s*\{([^{}]*+)\})")), to};
  };
  static const std::vector<Respelling> rules = [&] {
    std::vector<Respelling> all;
    for (
        const auto& [from, to] : std::initializer_list<std::pair<const char*, const char*>>{
            // Pandoc would take a group after one of these for its argument, and drop it.
            {R"(\\(?:centering|ragged[a-z]++|noindent|tiny|small|(?:script|footnote|normal)size|[lL]arge|LARGE|[hH]uge|[a-z]{2}family|normalfont|[hv]fill?|(?:small|med|big)skip|relax|protect|newblock|q?quad)\b(?=\s*+[{\[]))",
             " "},
            {R"(\\string\\)", R"(\textbackslash{})"},
            {R"(\\(?:columnwidth|textwidth|hsize)\b)", R"(\linewidth)"},
            {R"(([={])\s*(\.\d++\s*\\linewidth))", "$10$2"},
            {R"((width\s*=|\{)\s*\\linewidth(?=\s*[\]},]))", "$1 1\\linewidth"},
            {R"(\\begin\{(figure|table)\*\}OPTION)", R"(\begin{$1}[$2]\href{@wide}{})"},
            {R"(\\begin\{wrap(figure|table)\}OPTION\s*\{[lLiI]\}OPTIONGROUP)",
             R"(\begin{$1}\href{@side=left}{})"},
            {R"(\\begin\{wrap(figure|table)\}OPTIONGROUPOPTIONGROUP)",
             R"(\begin{$1}\href{@side=right}{})"},
            {R"(\\begin\{(?:sideways|margin|SC)?(figure|table)\}OPTION)",
             R"(\begin{flotilla$1}\href{@place=$2}{})"},
            {R"(\\end\{(?:sideways|margin|SC|wrap)?(figure|table)\*?\})", R"(\end{flotilla$1})"},
            {R"(\\begin\{(?:subfigure|subtable|minipage)\}OPTIONOPTIONOPTION\s*\{\s*(?:([\d.]++)\s*\\linewidth|[^{}]*+)\})",
             R"(\begin{flotillapart}\href{@width=$4}{})"},
            {R"(\\end\{(?:subfigure|subtable|minipage)\})", R"(\end{flotillapart})"},
            {R"(\\sub(?:float|figure)\b)", R"(\flotillapanel)"},
            {R"((?s)(\\begin\{longtable\}.*?(?:\\end\{longtable\}|\z))(*SKIP)(*F)|\\(?:sub)?caption\b\*?)",
             R"(\flotillacaption)"},
            {R"((?m)^\\(?:affil|affiliation|altaffiliation|address|email|homepage)\b\*?(?=\s*[\[{]))",
             R"(\institute)"},
            {R"(\\(?:onlinecite|citen|citenum)(?=\{[^\[{]))", R"(\cite)"},
            {R"(\\captionof\b)", R"(\flotillacaptionof)"},
            {R"(\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?)\})",
             R"(\[\begin{$1})"},
            {R"(\\end\{((?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?)\})",
             R"(\end{$1}\])"},
            {R"(\\(?:[cC]ref|vref|Autoref)\*?(?=\{))", R"(\autoref)"},
            {R"(\\(?:newpage|clearpage|cleardoublepage|pagebreak)\b(?:\[\d\])?)",
             R"(\par\href{@break=page}{}\par )"},
            {R"(\\columnbreak\b)", R"(\par\href{@break=column}{}\par )"},
            {R"(\\FloatBarrier\b)", R"(\par\href{@barrier}{}\par )"},
            {R"(\\appendix\b)", R"(\par\href{@appendix}{}\par )"},
            {R"(\\begin\{thebibliography\}GROUP)", R"(\section*{References}\begin{references})"},
            {R"(\\end\{thebibliography\})", R"(\end{references})"},
            {R"(\\bibitem\b)", R"(\flotillaitem)"},
            {R"(\\begin\{multicols\*?\}GROUP)", R"(\begin{multicols})"},
            {R"(\\(?:scalebox|rotatebox|raisebox|adjustbox|bibinfo|bibfield)\b(?:\[[^\]]*+\])?)",
             R"(\flotillasecond)"},
            {R"(\\resizebox\b\*?)", R"(\flotillathird)"},
            {R"(\\(?:fbox|vbox|framebox|makebox|centerline|IEEEauthorblock[NA]|institution|natexlab)\b(?:\[[^\]]*+\])*)",
             R"(\flotillaonly)"},
            {R"(\\(?:keywords)\b(?=\s*[\[{]))", R"(\flotillaline)"},
        }) {
      all.push_back(rule(from, to));
    }
    return all;
  }();
  return rules;
}

class LatexPreparer {
 public:
  LatexPreparer(const std::string& file, Resources& resources)
      : file_(file), resources_(resources), includer_(file, resources) {}

  Prepared run(std::string_view source) {
    std::string text = whole(source, 0);
    for (const auto& [from, to] : latex_respellings()) text = from.replace(text, to);
    static const Pattern placeholder("\x01(\\d+)\x01");
    text = placeholder.replace(
        text, [&](const Match& match) { return verbatim_[std::stoul(match.text(1))]; });
    return {std::string(latex_prelude) + text, std::move(bibliographies_)};
  }

 private:
  /// With no comments, with its included files, and with placeholders for what is verbatim.
  std::string whole(std::string_view source, int depth) {
    static const Pattern piece(
        R"((?s)(\\begin\{([vV]erbatim\*?|lstlisting|minted|alltt)\}.*?(?:\\end\{\2\}|\z)|\\verb\*?([^a-zA-Z\s])[^\n]{0,200}?\3|)"
        R"(\\(?:url|href)\{[^{}\n]*+\}|\\[\\%]|\\(?:let|def|renewcommand\*?\{?)\\[a-zA-Z]++|\x01)|%[^\n]*+|)"
        R"(\\(input|include|subfile|usepackage|bibliography|addbibresource|lstinputlisting|verbatiminput))"
        R"((?:\[[^\[\]]*+\])?\s*\{([^{}]*+)\}|\\graphicspath\s*\{((?:\s*\{[^{}]*+\})++)\s*\})");
    return piece.replace(source, [&](const Match& match) -> std::string {
      if (!match.group(1).empty()) return keep(match.text(1));
      if (match.group(0)[0] == '%') return "%";
      for (const std::string_view folder : split(match.group(6), "{} \n"))
        resources_.search_also(folder);
      if (!match.group(6).empty()) return {};
      return included(match.group(4), std::string(trimmed(match.group(5))), depth + 1)
          .value_or(match.text(0));
    });
  }

  std::string keep(std::string text) {
    verbatim_.push_back(std::move(text));
    return "\x01" + std::to_string(verbatim_.size() - 1) + "\x01";
  }

  std::optional<std::string> included(std::string_view command, const std::string& name,
                                      int depth) {
    if (command == "bibliography" || command == "addbibresource") return bibliography(name, depth);
    // A package of the document's own may define its macros.
    const auto text = includer_.text_of(name, command == "usepackage" ? ".sty" : ".tex", depth);
    if (!text) return std::nullopt;
    if (command == "usepackage") return definitions_in(whole(*text, depth));
    if (command == "lstinputlisting" || command == "verbatiminput") {
      return keep("\\begin{verbatim}\n" + *text + "\\end{verbatim}");
    }
    static const Pattern body(R"((?s)\\begin\{document\}(.*)\\end\{document\})");
    const Match inner = command == "subfile" ? body.find(*text) : body.find("");
    return whole(inner ? inner.group(1) : *text, depth) + "\n";
  }

  /// Those of one line that do not reach into LaTeX's own workings, which Pandoc cannot follow.
  static std::string definitions_in(std::string_view package) {
    static const Pattern definition(
        R"(^\\(?:newcommand|DeclareMathOperator|newtheorem|def\\\w+(?=[{#]))[^@]*$)");
    std::string kept;
    for (const std::string_view line : split(package, "\n")) {
      if (definition.find(line) && std::ranges::count(line, '{') == std::ranges::count(line, '}')) {
        kept.append(line).append("\n");
      }
    }
    return kept;
  }

  /// BibTeX's own list, which papers are often sent with, serves if there is no database.
  std::string bibliography(const std::string& names, int depth) {
    const std::size_t before = bibliographies_.size();
    bool all_there = true;
    for (const std::string_view name : split(names, ", \n")) {
      bibliographies_.push_back(std::string(name) + (name.ends_with(".bib") ? "" : ".bib"));
      all_there = all_there && resources_.file(bibliographies_.back());
    }
    const std::string own = file_.substr(file_.rfind('/') + 1);
    const auto list = all_there
                          ? std::nullopt
                          : includer_.text_of(own.substr(0, own.rfind('.')) + ".bbl", "", depth);
    if (!list || !contains(*list, "\\bibitem")) return {};
    bibliographies_.resize(before);
    return whole(*list, depth);
  }

  const std::string& file_;
  Resources& resources_;
  Includer includer_;
  std::vector<std::string> verbatim_;
  std::vector<std::string> bibliographies_;
};

std::string with_rst_includes(std::string_view source, Includer& includer, int depth) {
  static const Pattern include(
      R"((?m)^( *+)\.\. (literal)?include:: *+(\S[^\n]*+)(?:\n\1 ++:[^\n]*+)*+)");
  static const Pattern line(R"([^\n]++)");
  return include.replace(source, [&](const Match& match) {
    const auto text = includer.text_of(std::string(trimmed(match.group(3))), "", depth);
    if (!text)
      return match.text(1) + ".. missing-directive::\n" + match.text(1) +
             "   :src: " + match.text(3);
    if (match.group(2).empty())
      return line.replace(with_rst_includes(*text, includer, depth + 1), match.text(1) + "$0");
    return match.text(1) + "::\n\n" + line.replace(*text, match.text(1) + "   $0");
  });
}

}  // namespace

Prepared prepare_latex(std::string_view source, const std::string& file, Resources& resources) {
  return LatexPreparer(file, resources).run(source);
}

Prepared prepare_rst(std::string_view source, const std::string& file, Resources& resources) {
  static const Pattern label(R"((?m)^( *+\.\. _[^:\n]++:) *+\n(?= *+\.\. ))");
  static const Pattern figure(R"((?m)^( *+)\.\. figure:: *+([^\n]*+)(?=\n( ++):|))");
  static const Pattern equation(R"((?m)^( *+)\.\. math:: *+(?=\n ++:(?:label|name):))");
  Includer includer(file, resources);
  const std::string text = label.replace(with_rst_includes(source, includer, 1), "$1\n\n");
  return {figure.replace(equation.replace(text, "$1.. code:: math"), [](const Match& match) {
    const std::string margin = match.group(3).empty() ? match.text(1) + "   " : match.text(3);
    return match.text(1) + ".. figure-directive::\n" + margin + ":src: " + match.text(2);
  })};
}

std::string with_arguments_bare(std::string_view latex, const std::vector<Omission>& unknown) {
  // A label, a file's name or a length is no text.
  static const Pattern wordy(
      R"(^\\([a-zA-Z]++)(?<!ref)\*?(?:\[[^\]]*+\])?\s*+\{(?![\w./:-]*[./:_-][\w./:-]*+\}$|[\d.\s]*+\w\w\}$))");
  static const Pattern command(R"(\\\\|\\([a-zA-Z]++)\*?(?:\[[^\[\]]*+\])?(?=\s*+\{))");
  std::set<std::string, std::less<>> names;
  for (const Omission& omission : unknown) {
    const Match match = wordy.find(omission.what);
    if (match && omission.kind == Omission::Kind::markup && match.group(1) != "begin")
      names.insert(match.text(1));
  }
  if (names.empty()) return {};
  return command.replace(latex, [&](const Match& match) {
    return names.contains(match.group(1)) ? " " : match.text(0);
  });
}

bool sets_title_block(std::string_view latex) {
  static const Pattern words(
      R"(^\\(?!new|renew|set|use)[a-zA-Z]*(?i:author|title|abstract|affil|address|instit|keyword|thanks)[a-zA-Z]*+[\[{])");
  return bool{words.find(latex)};
}

bool only_formats(std::string_view latex) {
  static const Pattern whatever_follows(
      R"(^\\(?:(?:begin|end)\s*\{[^{}]*+\}(?:\[[^\]]*+\])?\s*$|[^a-zA-Z]|(?:(?:set|addto|new|renew|use|step|refstep|provide))"
      R"((?:length|counter|command|environment|theorem\w*|package|\w*font\w*|list|stretch|geometry|columntype|tikzlibrary|if)|)"
      R"(Declare\w+|\w*setup|\w*(?:page|bibliography|theorem|cite|url)style|(?:lst|tikz|pgfplots)set|(?:define|row|cell|page)?color|)"
      R"(font\w+|addcontentsline|index|glossary|mark(?:both|right)|[vh]?phantom|nocite|documentclass|fancy\w+|)"
      R"([lcr](?:head|foot)|geometry|selectlanguage|typeout|hyphenation|[vh]space|rule|enlargethispage)\b))");
  // These are so only by their names, and may be the author's own if they are given words.
  static const Pattern with_no_words(
      R"(^\\(?:\w*(?:skip|space|style|size|indent|break|fill?|rule|line|font|family|series|shape|width|height|sep|)"
      R"(penalty|spacing|matter|column|group)|maketitle|tableofcontents|listof\w+|print\w+|centering|ragged\w+|flush\w+|)"
      R"(tiny|small|[lL]arge|LARGE|[hH]uge|sf|rm|sc|bf|it|tt|protect|relax|sloppy|fussy|makeat\w+|makeindex|strut|null|)"
      R"(leavevmode|newblock|q?quad|balance|today|expandafter|global|and|else|fi)\b[^{]*+(?:\{(?:[^a-zA-Z]|\\\w++|[a-z]{2}\b)*+)?$)");
  return whatever_follows.find(latex) || with_no_words.find(latex);
}

}  // namespace flotilla::typeset
