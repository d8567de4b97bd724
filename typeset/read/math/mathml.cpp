#include "typeset/read/math/mathml.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <map>

#include "typeset/read/math/alphabets.hpp"
#include "typeset/support/limits.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view known_rows =
    "math mrow mstyle mpadded mphantom merror menclose msqrt mtable mtr mtd mmultiscripts "
    "mprescripts none mspace maligngroup malignmark";
constexpr std::string_view function_application = "\u2061";
constexpr std::string_view closing_signs = ") ] } ⟩ ⌋ ⌉ | ‖ ! ′ … ⋯";

/// The space that such characters stand for, which a font may lack.
std::optional<double> blank_width(std::string_view text) {
  static const std::map<char32_t, double> eighteenths{{0xa0, 6},   {0x2002, 9}, {0x2003, 18},
                                                      {0x2004, 6}, {0x2005, 4}, {0x2006, 3},
                                                      {0x2009, 3}, {0x200a, 1}, {0x205f, 4}};
  double width = 0;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (c == 0x2063 && width > 0) return -width;  // KaTeX's mark of a negative space
    if (!eighteenths.contains(c)) return std::nullopt;
    width += eighteenths.at(c) / 18;
  }
  return width;
}

Formula space_of(double ems) {
  std::array<char, G_ASCII_DTOSTR_BUF_SIZE> digits{};
  g_ascii_formatd(digits.data(), digits.size(), "%.4f", ems);
  return {.tag = "mspace", .attributes = {{"width", digits.data() + std::string("em")}}};
}

/// Fonts give an accent its place and its wider forms only as a combining character.
void rewrite_accent(Formula& script, bool below) {
  static const std::map<std::string, std::string, std::less<>> combining{
      {"^", "\u0302"}, {"ˆ", "\u0302"}, {"~", "\u0303"}, {"˜", "\u0303"}, {"ˉ", "\u0304"},
      {"¯", "\u0305"}, {"‾", "\u0305"}, {"_", "\u0305"}, {"―", "\u0305"}, {"˘", "\u0306"},
      {"˙", "\u0307"}, {"¨", "\u0308"}, {"˚", "\u030a"}, {"ˇ", "\u030c"}, {"ˊ", "\u0301"},
      {"´", "\u0301"}, {"ˋ", "\u0300"}, {"`", "\u0300"}, {"→", "\u20d7"}, {"←", "\u20d6"},
      {"↔", "\u20e1"}};
  Formula& mark = script.parts[1];
  const auto found = combining.find(mark.text);
  const bool on_operator = script.parts[0].tag == "mo" && script.attribute("accent") != "true";
  if (mark.tag != "mo" || found == combining.end() || on_operator) return;
  mark.text = below && found->second == "\u0305" ? "\u0332" : found->second;
  script.set(below ? "accentunder" : "accent", "true");
  if (!mark.has("stretchy")) {
    const bool wide = found->second == "\u0305" || !script.parts[0].parts.empty();
    mark.set("stretchy", wide ? "true" : "false");
  }
}

/// TeX's bars and sized delimiters come as relations, which have room around them and do not grow.
void rewrite_delimiter(Formula& sign) {
  const bool sized =
      sign.attribute("fence") == "true" || (sign.has("fence") && sign.has("minsize"));
  if (!sized && !(among(sign.text, "∣ ∥ | ‖") && sign.attribute("stretchy") == "false")) return;
  if (among(sign.text, "∣ ∥")) sign.text = sign.text == "∣" ? "|" : "‖";
  const Properties usual{
      {"lspace", "0"}, {"rspace", "0"}, {"stretchy", "true"}, {"symmetric", "true"}};
  sign.attributes.insert(sign.attributes.begin(), usual.begin(), usual.end());
}

/// Whether it is a name such as "log", perhaps with scripts, that holds the sign of application.
bool is_applied_name(const Formula& part) {
  if (part.parts.empty()) return false;
  if (part.is("msub msup msubsup munder mover munderover")) return is_applied_name(part.parts[0]);
  return part.tag == "mrow" && part.parts.size() == 2 && part.parts[1].text == function_application;
}

/// Core has no rule for what TeX does here: a thin space parts a function's name from letters, and
/// a sign with no operand before it is no binary operator.
void space_as_tex(std::vector<Formula>& row) {
  std::vector<Formula> spaced;
  bool after_operand = false;
  bool after_name = false;
  for (std::size_t k = 0; k < row.size(); ++k) {
    Formula& part = row[k];
    if (part.text != function_application && part.tag != "mspace") {
      const bool name =
          is_applied_name(part) || (k + 1 < row.size() && row[k + 1].text == function_application &&
                                    g_utf8_strlen(part.all_text().c_str(), -1) > 1);
      if ((after_name && part.tag != "mo") || (name && after_operand)) {
        spaced.push_back(space_of(1.0 / 6));
      }
      if (k > 0 && !after_operand && !part.has("form") && among(part.text, "+ − ± ∓")) {
        part.set("form", "prefix");
      }
      after_operand = part.tag != "mo" || among(part.text, closing_signs);
      after_name = name;
    }
    spaced.push_back(std::move(part));
  }
  row = std::move(spaced);
}

Formula without_mfenced(Formula fenced) {
  const auto given = [&](std::string_view name, std::string_view usual) {
    return fenced.has(name) ? fenced.attribute(name) : usual;
  };
  Formula row{.parts = {{"mo", std::string(given("open", "("))}}};
  std::string_view separators = given("separators", ",");
  std::string separator;
  for (Formula& part : fenced.parts) {
    if (!separator.empty()) row.parts.push_back({"mo", separator});
    separators = trimmed(separators);
    if (!separators.empty()) separator = utf8_of(take_character(separators));
    row.parts.push_back(std::move(part));
  }
  row.parts.push_back({"mo", std::string(given("close", ")"))});
  return row;
}

std::size_t parts_needed(const Formula& element) {
  if (element.is("mfrac mroot msub msup munder mover")) return 2;
  return element.is("msubsup munderover") ? 3 : 0;
}

class MathmlReader {
 public:
  std::string fault;

  Formula read(const Node& node, std::string_view variant, std::size_t depth) {
    if (node.has("mathvariant")) variant = node.attribute("mathvariant");
    Formula element{node.is_text() ? "mtext" : std::string(local_name(node)), "", node.attributes};
    if (depth > max_formula_nesting) {
      fault = "it is nested more than " + std::to_string(max_formula_nesting) + " deep";
      return {"mtext", collapsed(node.all_text())};
    }
    const auto is_mathml = [](const auto& child) { return local_name(*child).starts_with('m'); };
    const bool token = element.is("mi mn mo mtext ms");
    if (token && std::ranges::none_of(node.children, is_mathml)) {
      return read_token(std::move(element), collapsed(node.all_text()), variant);
    }
    for (const auto& child : node.children) {
      if (child->is_text() ? child->is_blank() : local_name(*child).starts_with("annotation")) {
        continue;
      }
      element.parts.push_back(read(*child, variant, depth + 1));
      if (element.is("semantics maction")) return std::move(element.parts[0]);
    }
    return token ? unwrap_token(std::move(element)) : settle(std::move(element));
  }

 private:
  static Formula read_token(Formula token, std::string text, std::string_view variant) {
    if (const auto width = blank_width(text); width && !text.empty()) return space_of(*width);
    if (token.tag == "mo" && among(text, "- '")) text = text == "-" ? "−" : "′";
    if (token.tag == "mi" && among(text, "∣ ∥")) text = text == "∣" ? "|" : "‖";
    if (text == "∂" && variant == "normal") variant = "italic";  // as in TeX, but not in KaTeX
    if (token.tag == "ms") text = '"' + text + '"';
    const bool letter = token.tag == "mi" && g_utf8_strlen(text.c_str(), -1) == 1;
    token.text = in_alphabet(text, variant.empty() && letter ? "italic" : variant);
    if (token.tag == "mo") rewrite_delimiter(token);
    return token;
  }

  /// KaTeX says what a group is by putting it in a token.
  static Formula unwrap_token(Formula token) {
    Formula row{.parts = std::exchange(token.parts, {})};
    if (token.tag != "mo") return row;
    if (row.parts.size() > 1 || !std::ranges::all_of(row.parts[0].parts, [](const Formula& part) {
          return part.tag == "mi";
        })) {
      return row;
    }
    token.text = row.all_text();
    if (row.parts[0].tag != "mo" && !token.has("lspace")) {
      token.attributes = {{"lspace", "0.1667em"}, {"rspace", "0.1667em"}};
    }
    return token;
  }

  Formula settle(Formula element) {
    if (element.tag == "mfenced") return without_mfenced(std::move(element));
    if (element.tag == "mlabeledtr" && !element.parts.empty()) {
      element.tag = "mtr";
      element.set("label", element.parts[0].all_text());
      element.parts.erase(element.parts.begin());
    }
    if (element.tag == "mtable" && element.attribute("columnalign").starts_with("right left") &&
        among(element.attribute("columnspacing").substr(0, 3), "0 0em")) {
      element.set("aligned", "");
    }
    if (element.tag == "menclose" && element.attribute("notation") == "radical")
      element.tag = "msqrt";
    for (const char* span : {"columnspan", "rowspan"}) {
      if (element.has(span) && element.attribute(span) != "1") fault = "a cell's span is ignored";
    }
    const std::size_t needed = parts_needed(element);
    // KaTeX writes a function's name and the sign that applies it as two parts, wherever they are.
    for (std::size_t k = 1; needed > 0 && k < element.parts.size(); ++k) {
      if (element.parts.size() <= needed || element.parts[k].text != "\u2061") continue;
      element.parts.erase(element.parts.begin() + static_cast<std::ptrdiff_t>(k--));
    }
    if (needed > 0 ? element.parts.size() != needed : !element.is(known_rows)) {
      fault = "<" + element.tag + (needed > 0 ? "> has the wrong number of parts" : "> is unknown");
      element.tag = "mrow";
    } else if (element.tag == "merror") {
      fault = "the page marks an error in it";
    }
    if (element.is("mover munder")) rewrite_accent(element, element.tag == "munder");
    if (needed == 0 && element.tag != "mmultiscripts") space_as_tex(element.parts);
    return element;
  }
};

}  // namespace

std::string_view local_name(const Node& element) {
  return std::string_view(element.tag).substr(element.tag.find(':') + 1);
}

void unwrap(Formula& formula) {
  while (formula.parts.size() == 1 && formula.parts[0].is("mrow mstyle")) {
    Formula inner = std::move(formula.parts[0]);
    formula.parts = std::move(inner.parts);
    for (auto& [name, value] : inner.attributes) formula.set(std::move(name), std::move(value));
  }
}

Formula read_mathml(const Node& math) {
  MathmlReader reader;
  Formula formula = reader.read(math, "", 0);
  formula.tag = "math";
  unwrap(formula);
  if (formula.attribute("mode") == "display") formula.set("display", "block");
  if (!reader.fault.empty()) formula.set("fault", reader.fault);
  return formula;
}

std::string write_mathml(const Formula& formula, std::string_view style) {
  constexpr std::string_view kept =
      "display displaystyle scriptlevel mathcolor mathbackground mathsize form stretchy symmetric "
      "largeop movablelimits lspace rspace minsize maxsize linethickness accent accentunder width "
      "height depth voffset columnalign notation";
  std::string xml = "<" + formula.tag;
  for (const auto& [name, value] : formula.attributes) {
    if (&value == last_value(formula.attributes, name) && among(name, kept)) {
      xml.append(" ").append(name).append("=\"").append(escaped(value)).append("\"");
    }
  }
  if (formula.tag == "mi") xml += R"( mathvariant="normal")";  // its letters are chosen already
  if (!style.empty()) xml.append(" style=\"").append(style).append("\"");
  xml += ">" + escaped(formula.text);
  // Core leaves to CSS how cells are aligned.
  for (const Formula& part : formula.parts) {
    if (formula.has("aligned") && part.tag == "mtr") {
      xml += "<mtr>";
      for (std::size_t k = 0; k < part.parts.size(); ++k) {
        xml += write_mathml(part.parts[k], k % 2 == 0 ? "padding-right:0;text-align:right"
                                                      : "padding-left:0;text-align:left");
      }
      xml += "</mtr>";
    } else {
      xml += write_mathml(part);
    }
  }
  return xml + "</" + formula.tag + ">";
}

}  // namespace flotilla::typeset
