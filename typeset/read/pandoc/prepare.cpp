#include "typeset/read/pandoc/prepare.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <pandoc_filters.hpp>
#include <set>

#include "typeset/read/pandoc/includer.hpp"
#include "typeset/read/pandoc/latex_acronyms.hpp"
#include "typeset/read/pandoc/latex_counters.hpp"
#include "typeset/read/pandoc/latex_tables.hpp"
#include "typeset/read/pandoc/latex_toggles.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// On one line, so that Pandoc counts the document's lines as its author does.
std::string prelude_for(std::string_view latex) {
  static const Pattern definition(R"((?:command\*?\s*+\{?|\\def|\\let)\\([a-zA-Z]++))");
  std::set<std::string, std::less<>> defined;
  definition.for_each(latex, [&](const Match& match) { defined.insert(match.text(1)); });
  const bool has_pseudocode = contains(latex, "\\begin{algorithmic}");
  const bool has_algorithm2e = !has_pseudocode && contains(latex, "{algorithm2e}");
  std::string prelude;
  for (std::string_view line : split(embedded::latex_prelude, "\n")) {
    if (has_pseudocode && line.starts_with('*')) line.remove_prefix(1);
    if (has_algorithm2e && line.starts_with('+')) line.remove_prefix(1);
    if (line.starts_with('\\') && !defined.contains(definition.find(line).group(1)))
      prelude += line;
  }
  return prelude;
}

/// Pandoc keeps an item's own label only in a description.
std::string with_item_labels(std::string_view latex) {
  static const Pattern piece(
      R"(\\(begin|end)\{(itemize|enumerate|description)\}|\\item\s*+\[([^\[\]]*+)\])");
  std::vector<bool> describing;
  return piece.replace(latex, [&](const Match& match) {
    if (match.group(1) == "begin") describing.push_back(match.group(2) == "description");
    if (match.group(1) == "end" && !describing.empty()) describing.pop_back();
    const bool kept = !match.group(1).empty() || describing.empty() || describing.back();
    return kept ? match.text(0) : "\\item{" + match.text(3) + "} ";
  });
}

/// In algorithm2e, a thick space ends a line.
std::string with_ends_of_statements(const std::string& latex) {
  static const Pattern algorithm(R"((?s)\\begin\{algorithm\*?\}.*?(?:\\end\{algorithm|\z))");
  static const Pattern end(R"(\$[^$]*+\$(*SKIP)(*F)|\\;)");
  if (!contains(latex, "{algorithm2e}")) return latex;
  return algorithm.replace(
      latex, [](const Match& match) { return end.replace(match.group(0), "\\par "); });
}

/// The last that Babel is given is the document's.
std::string language_of_latex(std::string_view latex) {
  static const Pattern babel(
      R"(\\usepackage\[[^\]]*?(\w++)\s*+\]\{babel\}|\\set(?:main|default)language(?:\[[^\]]*+\])?\{(\w++)\})");
  static const std::map<std::string, std::string> tags{
      {"british", "en-GB"}, {"czech", "cs"},   {"danish", "da"},     {"dutch", "nl"},
      {"french", "fr"},     {"german", "de"},  {"ngerman", "de"},    {"greek", "el"},
      {"italian", "it"},    {"polish", "pl"},  {"portuguese", "pt"}, {"brazilian", "pt-BR"},
      {"russian", "ru"},    {"spanish", "es"}, {"swedish", "sv"}};
  const Match match = babel.find(latex);
  const auto found = match ? tags.find(match.text(1) + match.text(2)) : tags.end();
  return found != tags.end() ? found->second : "";
}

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
            {R"((?m)^ *+\\(?:affil|(?:alt)?affiliation|institute|address|email|homepage|collaboration)\b\*?(?=\s*[\[{]))",
             R"(\flotillaplace)"},
            {R"(\\begin\{algorithm\*?\}OPTION)", R"(\begin{flotillaalgorithm})"},
            {R"(\\end\{algorithm\*?\})", R"(\end{flotillaalgorithm})"},
            {R"(\\begin\{algorithmic\}OPTION)", R"(\begin{algorithmic}\par )"},
            {R"(\\includegraphics\*?\[[^\[\]]*?\b(angle|trim|viewport|page)\s*=)",
             R"(\href{@ignored=$1}{}$0)"},
            {R"(\\DeclarePairedDelimiter\s*+\{?(\\[a-zA-Z]++)\}?GROUPGROUP)",
             R"(\newcommand{$1}[1]{\left$2 #1\right$3})"},
            {R"(\\(?:onlinecite|citen|citenum)(?=\{[^\[{]))", R"(\cite)"},
            {R"(\\captionof\b)", R"(\flotillacaptionof)"},
            {R"(\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?)\})",
             R"(\[\begin{$1})"},
            {R"(\\end\{((?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?)\})",
             R"(\end{$1}\])"},
            // Pandoc 3 would take all that is in it for one formula.
            {R"(\\(begin|end)\{subequations\})", R"(\$1{letteredequations})"},
            {R"(\\(?:[cC]ref|vref|Autoref)\*?(?=\{))", R"(\autoref)"},
            {R"(\\(?:newpage|clearpage|cleardoublepage|pagebreak)\b(?:\[\d\])?)",
             R"(\par\href{@break=page}{}\par )"},
            {R"(\\(?:cmidruleOPTION(?:\([^()]*+\))?GROUP|clineGROUP|addlinespaceOPTION|noalign\s*+\{(?:[^{}]|\{[^{}]*+\})*+\}))",
             ""},
            {R"(\\(begin|end)\{CCSXML\})", R"(\$1{comment})"},
            {R"(\\newtheorem\[[^\]]*+\])", R"(\newtheorem)"},
            {R"(\\columnbreak\b)", R"(\par\href{@break=column}{}\par )"},
            {R"(\\FloatBarrier\b)", R"(\par\href{@barrier}{}\par )"},
            {R"(\\tableofcontents\b)", R"(\par\href{@contents}{}\par )"},
            {R"(\\appendix\b)", R"(\par\href{@appendix}{}\par )"},
            {R"(\\begin\{thebibliography\}GROUP)", R"(\section*{References}\begin{references})"},
            {R"(\\end\{thebibliography\})", R"(\end{references})"},
            {R"(\\bibitem\b)", R"(\flotillaitem)"},
            {R"(\\begin\{multicols\*?\}GROUP)", R"(\begin{multicols})"},
            {R"(\\(?:scalebox|rotatebox|raisebox|adjustbox|bibinfo|bibfield)\b(?:\[[^\]]*+\])?)",
             R"(\flotillasecond)"},
            {R"(\\IEEEauthorblockA\b)", R"(\newline$0)"},
            {R"(\\resizebox\b\*?)", R"(\flotillathird)"},
            {R"(\\(?:fbox|vbox|framebox|makebox|centerline|IEEEauthorblock[NA]|institution|natexlab)\b(?:\[[^\]]*+\])*)",
             R"(\flotillaonly)"},
            {R"((?:\\(?:keywords|flotillaplace)\s*+\{|\G(?!\A))(?:[^{}\\]|\\(?!and\b)|\{(?:[^{}]|\{[^{}]*+\})*+\})*?\K\s*+\\and\b)",
             ", "},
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
    std::string text = with_unbroken_tables(with_plain_columns(
        with_plain_cells(with_acronyms_spelt(with_toggles_decided(whole(source, file_, 1, 0))))));
    text = with_counter_marks(with_item_labels(with_ends_of_statements(text)));
    for (const auto& [from, to] : latex_respellings()) text = from.replace(text, to);
    text = restored(text);
    return {prelude_for(text) + text,
            std::move(bibliographies_),
            language_of_latex(text),
            citation_numbers_of(text),
            "",
            std::move(origins_)};
  }

 private:
  /// With no comments, with its included files, and with placeholders for what is verbatim.
  /// The result will begin on `first_line` of the prepared text.
  std::string whole(std::string_view source, const std::string& file, std::int64_t first_line,
                    int depth) {
    static const Pattern piece(
        R"((?s)(\\begin\{([vV]erbatim\*?|lstlisting|minted|alltt)\}.*?(?:\\end\{\2\}|\z)|\\verb\*?([^a-zA-Z\s])[^\n]{0,200}?\3|)"
        R"(\\(?:url|href)\{[^{}\n]*+\}|\\[\\%]|\\(?:let|def|renewcommand\*?\{?)\\(?!the)[a-zA-Z]++|\x01)|%[^\n]*+|)"
        R"(\\(input|include|subfile|usepackage|bibliography|addbibresource|lstinputlisting|verbatiminput))"
        R"((?:\[[^\[\]]*+\])?\s*\{([^{}]*+)\}|\\graphicspath\s*\{((?:\s*\{[^{}]*+\})++)\s*\})");
    origins_.push_back({first_line, file, 1});
    std::int64_t line = 1;
    std::size_t counted = 0;
    return piece.replace(source, [&](const Match& match) -> std::string {
      if (!match.group(1).empty()) return keep(match.text(1));
      if (match.group(0)[0] == '%') return "%";
      for (const std::string_view folder : split(match.group(6), "{} \n"))
        resources_.search_also(folder);
      if (!match.group(6).empty()) return {};
      line += std::ranges::count(source.substr(counted, match.end() - counted), '\n');
      counted = match.end();
      const std::size_t known = origins_.size();
      const auto text = included(match.group(4), std::string(trimmed(match.group(5))),
                                 first_line + line - 1, depth + 1);
      if (!text) return match.text(0);
      // Only some lines of a package are kept, so they count as the line that asks for it.
      if (match.group(4) == "usepackage") origins_.resize(known);
      first_line += std::ranges::count(restored(*text), '\n');
      origins_.push_back({first_line + line - 1, file, line});
      return *text;
    });
  }

  std::string restored(std::string_view text) const {
    return placeholder().replace(
        text, [&](const Match& match) { return verbatim_[std::stoul(match.text(1))]; });
  }

  /// Pandoc takes a break within a cell for the end of its row.
  std::string with_plain_cells(std::string_view latex) const {
    static const Pattern cell(
        R"(\\(?:thead|makecell|shortstack)\*?(?:\[[^\[\]]*+\])?\s*+(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}))");
    return cell.replace(latex, [&](const Match& match) {
      return placeholder().replace(match.group(1), [&](const Match& kept) {
        return verbatim_[std::stoul(kept.text(1))] == "\\\\" ? " " : kept.text(0);
      });
    });
  }

  static const Pattern& placeholder() {
    static const Pattern pattern("\x01(\\d+)\x01");
    return pattern;
  }

  std::string keep(std::string text) {
    verbatim_.push_back(std::move(text));
    return "\x01" + std::to_string(verbatim_.size() - 1) + "\x01";
  }

  std::optional<std::string> included(std::string_view command, const std::string& name,
                                      std::int64_t first_line, int depth) {
    if (command == "bibliography" || command == "addbibresource")
      return bibliography(name, first_line, depth);
    // A package of the document's own may define its macros. As in LaTeX, it is read once.
    if (command == "usepackage" && !packages_.insert(name).second) return std::nullopt;
    const auto text = includer_.text_of(name, command == "usepackage" ? ".sty" : ".tex", depth);
    if (!text) return std::nullopt;
    if (command == "usepackage") return definitions_in(whole(*text, name, first_line, depth));
    if (command == "lstinputlisting" || command == "verbatiminput") {
      return keep("\\begin{verbatim}\n" + *text + "\\end{verbatim}");
    }
    static const Pattern body(R"((?s)\\begin\{document\}(.*)\\end\{document\})");
    const Match inner = command == "subfile" ? body.find(*text) : body.find("");
    const std::string file = name.ends_with(".tex") ? name : name + ".tex";
    // Comments stand for a subfile's preamble, so that its lines keep their numbers.
    std::string own;
    for (const char letter : inner ? std::string_view(*text).substr(0, inner.begin()) : "") {
      if (letter == '\n') own += "%\n";
    }
    own += inner ? inner.group(1) : *text;
    return whole(own, file, first_line, depth) + "\n";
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
  std::string bibliography(const std::string& names, std::int64_t first_line, int depth) {
    const std::size_t before = bibliographies_.size();
    bool all_there = true;
    for (const std::string_view name : split(names, ", \n")) {
      bibliographies_.push_back(std::string(name) + (name.ends_with(".bib") ? "" : ".bib"));
      all_there = all_there && resources_.file(bibliographies_.back());
    }
    const std::string own = file_.substr(file_.rfind('/') + 1);
    const std::string file = own.substr(0, own.rfind('.')) + ".bbl";
    const auto list = all_there ? std::nullopt : includer_.text_of(file, "", depth);
    if (!list || !contains(*list, "\\bibitem")) return {};
    bibliographies_.resize(before);
    return whole(*list, file, first_line, depth);
  }

  const std::string& file_;
  Resources& resources_;
  Includer includer_;
  std::set<std::string> packages_;
  std::vector<std::string> verbatim_;
  std::vector<std::string> bibliographies_;
  std::vector<Origin> origins_;
};

}  // namespace

Prepared prepare_latex(std::string_view source, const std::string& file, Resources& resources) {
  return LatexPreparer(file, resources).run(source);
}

}  // namespace flotilla::typeset
