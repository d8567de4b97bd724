#include "typeset/read/math/tex.hpp"

#include <algorithm>

#include "formats/input_error.hpp"
#include "typeset/read/math/alphabets.hpp"
#include "typeset/read/math/katex.hpp"
#include "typeset/read/math/mathml.hpp"
#include "typeset/support/limits.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {
namespace {

/// What LaTeX, its common packages and MathJax have, and KaTeX has not. KaTeX's MathML has no
/// labels or tags either, so they pass through it as text in colours of their own, called marks.
constexpr std::string_view more_macros = R"json({
  "\\tag": "\\@ifstar\\baretag\\usualtag", "\\usualtag": "\\baretag{(#1)}",
  "\\baretag": "\\textcolor{marktag}{\\text{#1}}", "\\label": "\\textcolor{marklabel}{\\text{#1}}",
  "\\ref": "\\textcolor{markref}{\\text{#1}}", "\\eqref": "(\\ref{#1})",
  "\\mbox": "\\text{#1}", "\\emph": "\\textit{#1}", "\\textsc": "\\text{#1}",
  "\\textsl": "\\textit{#1}", "\\ensuremath": "{#1}", "\\lefteqn": "{#1}", "\\shoveleft": "{#1}",
  "\\shoveright": "{#1}", "\\intertext": "\\text{#1}\\notag\\\\", "\\shortintertext": "\\intertext",
  "\\mathds": "\\mathbb", "\\mathbbm": "\\mathbb", "\\mathbold": "\\boldsymbol",
  "\\nicefrac": "{{}^{#1}\\!/_{#2}}", "\\sfrac": "\\nicefrac", "\\slash": "/",
  "\\DeclareMathOperator": "\\@ifstar\\limitsoperator\\plainoperator",
  "\\limitsoperator": "\\gdef#1{\\operatorname*{#2}}", "\\plainoperator": "\\gdef#1{\\operatorname{#2}}",
  "\\require": "\\@secondoftwo{#1}{}", "\\hspace": "\\@ifstar\\@hspace\\@hspace", "\\vspace": "\\require",
  "\\qedhere": "", "\\displaybreak": "", "\\protect": "", "\\xspace": "", "\\hfill": "",
  "\\dddot": "\\overset{\\ldots}{#1}", "\\mathsection": "\\S", "\\mathparagraph": "\\P",
  "\\boldmath": "", "\\unboldmath": "", "\\/": "", "\\-": "", "\\vdots": "\\varvdots",
  "\\dfrac": "{\\displaystyle\\frac{#1}{#2}}", "\\cfrac": "\\dfrac",
  "\\ddddot": "\\overset{\\ldots.}{#1}", "\\Vec": "\\vec", "\\mspace": "\\mskip#1\\relax",
  "\\leftroot": "\\require", "\\uproot": "\\require", "\\mathbfit": "\\boldsymbol",
  "\\sideset": "{\\vphantom{#3}}#1\\!{#3}#2", "\\abs": "\\left|#1\\right|", "\\norm": "\\left\\|#1\\right\\|",
  "\\SI": "\\num{#1}\\,\\si{#2}", "\\qty": "\\SI", "\\num": "\\text{#1}", "\\si": "\\mathrm{#1}", "\\unit": "\\si",
  "\\per": "/", "\\squared": "^2", "\\cubed": "^3", "\\percent": "\\%", "\\giga": "G", "\\mega": "M",
  "\\kilo": "k", "\\centi": "c", "\\milli": "m", "\\micro": "\\text{µ}", "\\nano": "n", "\\meter": "m",
  "\\metre": "m", "\\second": "s", "\\gram": "g", "\\kelvin": "K", "\\hertz": "Hz", "\\volt": "V",
  "\\watt": "W", "\\joule": "J", "\\newton": "N", "\\ampere": "A", "\\pascal": "Pa"
})json";

Formula as_typed(std::string_view tex, std::string fault) {
  const Formula text{"mtext", in_alphabet(collapsed(tex), "monospace")};
  return {"math", "", {{"fault", std::move(fault)}}, {text}};
}

bool is_mark(const Formula& element, std::string_view colour) {
  return element.attribute("mathcolor") == colour;
}

/// The table that is all of the formula, and whose rows are then its lines.
Formula* whole_table(Formula& formula) {
  return formula.parts.size() == 1 && formula.parts[0].tag == "mtable" ? formula.parts.data()
                                                                       : nullptr;
}

}  // namespace

struct TexReader::Marks {
  std::string tag;
  std::vector<std::string> labels;
  bool numbered = false;
  std::string unknown;
};

/// Renames what KaTeX knows by another name. TeX's comments go first, as they may hide anything.
std::string TexReader::prepare(std::string_view tex) {
  static const Pattern comment(R"((\\.)|%[^\n]*+)");
  static const Pattern definition(R"(\\(?:re)?newcommand\*?)");
  static const Pattern name(R"(\\(label|ref|eqref)\s*\{([^{}]*+)\})");
  static const Pattern long_equation(R"(\\(begin|end)\s*\{multline(\*?)\})");
  static const Pattern other_alignment(R"(\\(begin|end)\s*\{(?:eqnarray|flalign)(\*?)\})");
  static const Pattern plain_display(R"(\\(?:begin|end)\s*\{(?:displaymath|math)\})");
  static const Pattern relation_cell(R"(&([^&\n]{0,20})&)");
  static const Pattern column_filler(R"(@\{[^{}]*+\})");
  std::string text = definition.replace(comment.replace(tex, "$1"), "\\providecommand");
  if (!contains(text, "{")) return text;
  if (contains(text, "{eqnarray")) text = relation_cell.replace(text, "&$1");
  if (contains(text, "{array}")) text = column_filler.replace(text, "");
  text = plain_display.replace(other_alignment.replace(text, "\\$1{align$2}"), "");
  text = long_equation.replace(text, [](const Match& match) {
    const std::string outer = "\\" + match.text(1) + "{equation" + match.text(2) + "}";
    return match.group(1) == "begin" ? outer + "\\begin{gathered}" : "\\end{gathered}" + outer;
  });
  return name.replace(text, [&](const Match& match) {
    names_.push_back(match.text(2));
    return "\\" + match.text(1) + "{" + std::to_string(names_.size() - 1) + "}";
  });
}

Formula TexReader::convert(std::string_view tex, bool display) {
  if (tex.size() > max_tex_bytes) {
    return as_typed(tex, "it is longer than " + std::to_string(max_tex_bytes) + " bytes");
  }
  if (!std::exchange(started_, true)) reset_katex(more_macros);
  try {
    const std::unique_ptr<Node> page = parse_html(run_katex(prepare(tex), display), "");
    const Node* math = find_first(*page, [](const Node& node) { return node.tag == "math"; });
    if (math != nullptr) return read_mathml(*math);
    const Node* error = find_first(*page, [](const Node& node) { return node.has("title"); });
    std::string_view fault = error != nullptr ? error->attribute("title") : "";
    fault.remove_prefix(contains(fault, "error: ") ? fault.find("error: ") + 7 : 0);
    return as_typed(tex, std::string(fault.substr(0, fault.find(" at position"))));
  } catch (const formats::InputError&) {
    return as_typed(tex, "it is nested too deeply");
  }
}

/// Removes KaTeX's own cells for a number too.
void TexReader::take_marks(Formula& element, Marks& marks) {
  if (is_mark(element, unknown_command_colour)) marks.unknown = element.all_text();
  marks.numbered = marks.numbered || element.attribute("class") == "mml-eqn-num";
  const bool named = is_mark(element, "marklabel") || is_mark(element, "markref");
  if (named || is_mark(element, "marktag")) {
    std::string text = element.all_text();
    std::string_view digits = text;
    const double index = take_number(digits).value_or(-1);
    if (named && index >= 0 && index < std::ssize(names_)) {
      text = names_[static_cast<std::size_t>(index)];
    }
    const bool reference = is_mark(element, "markref");
    if (!reference) (named ? marks.labels.emplace_back() : marks.tag) = text;
    const bool root = element.tag == "math";
    const Formula rest = reference ? Formula{"mtext", "??", {{"refers", text}}} : Formula{"mspace"};
    element = root ? Formula{.tag = "math", .parts = {rest}} : rest;
    return;
  }
  for (Formula& part : element.parts) take_marks(part, marks);
  std::erase_if(element.parts, [&](const Formula& part) {
    const bool nothing = part.tag == "mspace" && part.attributes.empty();
    return among(part.attribute("class"), "mtr-glue mml-eqn-num") ||
           (nothing && element.is("math mrow"));
  });
}

void TexReader::label(Formula& line, const Marks& marks) {
  std::string shown = marks.tag;
  if (shown.empty() && marks.numbered) {
    const std::string letter = subequations_ ? utf8_of('a' + (*subequations_)++ % 26) : "";
    shown = "(" + std::to_string(subequations_ ? equations_ : ++equations_) + letter + ")";
  }
  if (shown.empty()) return;
  const bool enclosed = shown.starts_with('(') && shown.ends_with(')');
  for (const std::string& name : marks.labels) {
    numbers_[name] = enclosed ? shown.substr(1, shown.size() - 2) : shown;
  }
  line.set("label", std::move(shown));
}

Formula TexReader::read(std::string_view tex, bool display) {
  static const Pattern defines(R"(\\(?:[gex]?def|let|[a-z]*command|DeclareMathOperator)\b)");
  static const Pattern own_lines(
      R"(\\begin\s*\{(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|CD)\*?\})");
  static const Pattern group_opens(R"(\A\s*+\\begin\{subequations\}\s*+(?:\\label\{([^{}]*+)\})?)");
  static const Pattern group_closes(R"(\\end\{subequations\}\s*+\z)");
  if (const Match opening = group_opens.find(tex)) {
    numbers_[opening.text(1)] = std::to_string(++equations_);
    subequations_ = 0;
    tex.remove_prefix(opening.end());
  }
  const Match closing = group_closes.find(tex);
  if (closing) tex = tex.substr(0, closing.begin());
  display = display || own_lines.find(tex) || contains(tex, "\\tag");
  if (defines.find(tex)) known_.clear();
  const auto [entry, added] = known_.try_emplace({std::string(tex), display});
  if (added) entry->second = convert(tex, display);
  Formula formula = entry->second;
  Marks whole;
  if (Formula* table = whole_table(formula)) {
    for (Formula& row : table->parts) {
      Marks own;
      take_marks(row, own);
      label(table->parts.size() > 1 ? row : formula, own);
      whole.unknown += own.unknown;
    }
    // An `equation` is a table of one cell.
    if (table->parts.size() == 1 && table->parts[0].parts.size() == 1) {
      formula.parts = std::vector(std::move(table->parts[0].parts[0].parts));
      unwrap(formula);
    }
  }
  take_marks(formula, whole);
  label(formula, whole);
  if (closing) subequations_.reset();
  if (!whole.unknown.empty()) formula.set("fault", "unknown command " + whole.unknown);
  formula.set("display", display ? "block" : "inline");
  formula.set("alttext", std::string(tex));
  return formula;
}

std::optional<std::string> TexReader::number_of(std::string_view label) const {
  const auto found = numbers_.find(label);
  return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

void TexReader::resolve_references(Formula& formula) const {
  const auto resolve = [&](const auto& self, Formula& element) -> void {
    for (Formula& part : element.parts) self(self, part);
    if (!element.has("refers")) return;
    const std::string name(element.attribute("refers"));
    element.text = number_of(name).value_or(element.text);
    if (!number_of(name)) formula.set("fault", "no equation has the label " + name);
  };
  resolve(resolve, formula);
}

}  // namespace flotilla::typeset
