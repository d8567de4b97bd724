#include "typeset/read/math/formula.hpp"

#include <glib.h>

#include <algorithm>
#include <utility>

#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

using Kind = Formula::Kind;

Formula from_mathml(const Node& node) {
  if (node.is("mi mn mo mtext ms") || node.is_text()) {
    std::string text = collapsed(node.all_text());
    // U+2061 to U+2064 are invisible operators.
    if (text >= "\u2061" && text <= "\u2064") return {Kind::upright, "\u2009"};
    if (node.tag == "mo") return operator_formula(text);
    const bool variable = node.tag == "mi" && g_utf8_strlen(text.c_str(), -1) == 1 &&
                          node.attribute("mathvariant") != "normal";
    return {variable ? Kind::variable : Kind::upright, std::move(text)};
  }
  if (node.tag == "mspace")
    return {Kind::upright, node.attribute("width").starts_with('-') ? "" : " "};
  Formula row;
  for (const auto& child : node.children) {
    if (child->is("annotation annotation-xml mphantom")) continue;
    if (!child->is_text() || !child->is_blank()) row.parts.push_back(from_mathml(*child));
  }
  auto& parts = row.parts;
  if (node.tag == "mtable") row.kind = Kind::lines;
  if (node.tag == "msqrt") return {Kind::root, "", {std::move(row)}};
  if (node.tag == "mfrac" && parts.size() == 2) row.kind = Kind::fraction;
  if (node.tag == "mroot" && parts.size() == 2) {
    return {Kind::row, "", {{Kind::scripts, "", {{}, {}, parts[1]}}, {Kind::root, "", {parts[0]}}}};
  }
  if (node.is("msub munder") && parts.size() == 2) parts.emplace_back();
  if (node.is("msup mover") && parts.size() == 2) parts.emplace(parts.begin() + 1);
  if (node.is("msub munder msup mover msubsup munderover") && parts.size() == 3) {
    row.kind = Kind::scripts;
  }
  return row;
}

std::string_view closer_of(std::string_view opener) {
  if (opener == "\\(") return "\\)";
  return opener == "\\[" ? "\\]" : opener;
}

std::string_view without_delimiters(std::string_view tex) {
  tex = trimmed(tex);
  for (const std::string_view opener : {"\\(", "\\[", "$$", "$"}) {
    if (!tex.starts_with(opener)) continue;
    tex.remove_prefix(opener.size());
    if (tex.ends_with(closer_of(opener))) tex.remove_suffix(opener.size());
    break;
  }
  return tex;
}

std::shared_ptr<const Formula> shared_tex(std::string_view tex) {
  return std::make_shared<Formula>(parse_tex(without_delimiters(tex)));
}

void set_tex(Node& node, std::string_view delimited) {
  node.formula = shared_tex(delimited);
  if (delimited.starts_with("\\[") || delimited.starts_with("$$")) {
    node.attributes.emplace_back("display", "block");
  }
}

/// The first stretch of TeX in MathJax's usual delimiters, with them.
std::string_view first_tex(std::string_view text) {
  constexpr std::size_t longest = 2000;
  for (std::size_t at = 0; (at = text.find_first_of("\\$", at)) != std::string_view::npos; ++at) {
    const std::string_view rest = text.substr(at, longest);
    const std::string_view opener = rest.substr(0, 2);
    if (!among(opener, "\\( \\[ $$")) continue;
    const std::size_t end = rest.find(closer_of(opener), 3);
    if (end != std::string_view::npos) return rest.substr(0, end + 2);
  }
  return {};
}

/// Makes an element of each formula in the element's own text.
void split_off_tex(Node& element) {
  const auto has_tex = [](const auto& child) { return !first_tex(child->text).empty(); };
  if (std::ranges::none_of(element.children, has_tex)) return;
  const auto add = [&](std::unique_ptr<Node> node) -> Node& {
    node->parent = &element;
    node->index = element.children.size();
    return *element.children.emplace_back(std::move(node));
  };
  for (auto& child : std::exchange(element.children, {})) {
    std::string_view rest = child->text;
    for (std::string_view tex; !(tex = first_tex(rest)).empty();) {
      const std::size_t before = tex.begin() - rest.begin();
      add(std::make_unique<Node>()).text = rest.substr(0, before);
      Node& formula = add(std::make_unique<Node>());
      formula.tag = "span";
      set_tex(formula, tex);
      rest.remove_prefix(before + tex.size());
    }
    child->text = std::string(rest);
    add(std::move(child));
  }
}

bool is_named_formula(const Node& node) {
  return node.has_class_word("math tex latex formula equation eqn");
}

/// The image that a page shows in place of hidden MathML.
Node* fallback_image(const Node& math) {
  for (const Node* node : {&math, static_cast<const Node*>(math.parent)}) {
    Node* next = node->neighbour(1);
    if (next != nullptr && next->is_image() &&
        (is_named_formula(*next) || contains(next->attribute("data-class"), "math"))) {
      return next;
    }
  }
  return nullptr;
}

}  // namespace

Formula operator_formula(std::string_view sign) {
  if (sign == "-") sign = "−";
  const bool spaced = among(sign, "= + − ± ∓ × ÷ · ⋅ < > ≤ ≥ ≠ ≈ ≡ ∼ ∝ ∈ ∉ ⊂ ⊆ ∪ ∩ → ← ⇒ ⇔ ↦ ≪ ≫");
  return {spaced ? Kind::spaced : Kind::upright, sign == "," ? ",\u2009" : std::string(sign)};
}

void find_formulas(Node& body, bool in_text) {
  walk(body, [in_text](Node& node) {
    if (node.formula || node.is_text() || node.is("svg pre code")) return false;
    if (node.tag == "math") {
      node.formula = node.is_blank() ? shared_tex(node.attribute("alttext"))
                                     : std::make_shared<Formula>(from_mathml(node));
      if (Node* image = fallback_image(node)) image->formula = std::move(node.formula);
      node.children.clear();
    } else if (node.tag == "script" && node.attribute("type").starts_with("math/tex")) {
      node.formula = shared_tex(node.all_text());
      if (contains(node.attribute("type"), "display"))
        node.attributes.emplace_back("display", "block");
      node.tag = "span";
    } else if (node.tag == "img") {
      const std::string_view alt = node.attribute("alt");
      const bool in_formula = is_named_formula(*node.parent) && node.parent->contents.images == 1;
      if (is_named_formula(node) || in_formula || (alt.starts_with('$') && alt.ends_with('$')) ||
          alt.starts_with('\\')) {
        node.formula = shared_tex(alt);
      }
    } else if (node.has_class_word("math arithmatex") && node.children.size() == 1) {
      const std::string_view text = trimmed(node.children[0]->text);
      if (text.starts_with('\\') || text.starts_with('$')) set_tex(node, text);
    }
    if (in_text && !node.formula && !node.is("script style textarea kbd tt samp"))
      split_off_tex(node);
    return !node.formula;
  });
  count_contents(body);
}

}  // namespace flotilla::typeset
