#include "typeset/read/math/page_formulas.hpp"

#include <glib.h>

#include <algorithm>
#include <set>
#include <utility>

#include "typeset/read/math/mathml.hpp"
#include "typeset/read/math/tex.hpp"
#include "typeset/support/pattern.hpp"

namespace flotilla::typeset {
namespace {

/// In the elements of a row. A shorter formula is kept on one line.
constexpr std::size_t shortest_to_break = 8;

/// Which of the TeX in a page's text its scripts would draw.
struct TexInText {
  bool loads_script = false;
  bool single_dollars = false;
};

TexInText tex_in_text(const Node& page) {
  TexInText found;
  find_first(page, [&](const Node& node) {
    if (node.tag != "script" || node.attribute("type").starts_with("math/")) return false;
    const std::string code = lower_case(node.all_text().append(node.attribute("src")));
    const std::string handler = lower_case(node.attribute("onload"));
    if (contains(code, "mathjax") || contains(code, "katex") || contains(code, "rendermathin")) {
      static const Pattern dollar(R"((?:\[|left['"]?\s*:)\s*(['"])\\*\$\1)");
      found.loads_script = true;
      found.single_dollars = found.single_dollars || dollar.find(code) || dollar.find(handler);
    }
    return false;
  });
  return found;
}

/// Finds delimited TeX in a text, in time that is linear however many delimiters stay open.
class TexScanner {
 public:
  TexScanner(std::string_view text, TexInText wanted) : text_(text), wanted_(wanted) {}

  /// With its delimiters, or else empty.
  std::string_view next() {
    static const Pattern opener(R"(\\(?:[(\[$]|begin\{([a-zA-Z*]{1,20})\}|(?:eq)?ref\{)|\$\$?)");
    while (const Match match = opener.find(text_, at_)) {
      at_ = match.end();
      const std::string closer = closer_of(match);
      if (closer.empty() || absent_.contains(closer) || absent_.size() > 20) continue;
      std::size_t end = text_.find(closer, at_ + 1);
      while (end != npos && closer == "$" && text_[end - 1] == '\\') end = text_.find('$', end + 1);
      if (end == npos) {
        absent_.insert(closer);
        continue;
      }
      const std::string_view tex = text_.substr(at_, end - at_);
      at_ = end + closer.size();
      // With no script to draw it, only what can be nothing else counts.
      static const Pattern command(R"(\\[a-zA-Z]{2}|[_^]\{)");
      if (wanted_.loads_script || command.find(tex)) {
        return text_.substr(match.begin(), at_ - match.begin());
      }
    }
    return {};
  }

 private:
  std::string closer_of(const Match& match) const {
    const std::string_view opener = match.group(0);
    if (opener == "$$" || (opener == "$" && wanted_.single_dollars)) return std::string(opener);
    if (opener == "\\(" || opener == "\\[") return opener == "\\(" ? "\\)" : "\\]";
    if (!wanted_.loads_script || opener.ends_with('$')) return {};
    return match.group(1).empty() ? "}" : "\\end{" + match.text(1) + "}";
  }

  std::string_view text_;
  TexInText wanted_;
  std::size_t at_ = 0;
  std::set<std::string> absent_;
};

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

bool is_image_of_formula(const Node& image) {
  const std::string_view alt = image.attribute("alt");
  return is_named_formula(image) || alt.starts_with('\\') ||
         (is_named_formula(*image.parent) && image.parent->contents.images == 1) ||
         (alt.starts_with('$') && alt.ends_with('$'));
}

class FormulaFinder {
 public:
  explicit FormulaFinder(std::optional<TexInText> in_text) : in_text_(in_text) {}

  void run(Node& body) {
    walk(body, [&](Node& node) { return !node.is_text() && visit(node); });
    for (const auto& formula : from_tex_) tex_.resolve_references(*formula);
    for (Node* link : references_) {
      const auto number = tex_.number_of(percent_decoded(link->attribute("href")).erase(0, 1));
      if (!number || link->children.empty()) continue;
      std::string& text = link->children[0]->text;
      if (contains(text, "??")) text.replace(text.find("??"), 2, *number);
      std::erase_if(link->attributes, [](auto& pair) { return pair.first == "data-omission"; });
    }
    count_contents(body);
  }

 private:
  /// Gives whether to look within it.
  bool visit(Node& node) {
    if (node.has("data-tex")) {
      set_tex(node, std::string(node.attribute("data-tex")));
    } else if (local_name(node) == "math") {
      read_math(node);
    } else if (node.tag == "script" && node.attribute("type").starts_with("math/tex")) {
      set_tex(node, node.all_text(), contains(node.attribute("type"), "display"));
      node.tag = "span";
    } else if (node.tag == "img" && !node.formula && is_image_of_formula(node)) {
      set_tex(node, node.attribute("alt"));
    } else if (node.has("data-equation")) {
      references_.push_back(&node);
    } else if (node.has_class_word("math arithmatex") && node.children.size() == 1) {
      const std::string_view text = trimmed(node.children[0]->text);
      const bool bare = contains(node.class_words, " math inline ") ||
                        contains(node.class_words, " math display ");
      if (text.starts_with('\\') || text.starts_with('$') || (bare && !text.empty())) {
        set_tex(node, text, node.has_class_word("display"));
      }
    }
    if (node.formula || node.is("svg pre code script style textarea kbd tt samp")) return false;
    if (in_text_) split_off_tex(node);
    return true;
  }

  void read_math(Node& math) {
    const bool display = math.attribute("display") == "block";
    if (math.is_blank() && math.has("alttext")) {
      const std::string number =
          math.has("label") ? "\\tag*{" + std::string(math.attribute("label")) + "}" : "";
      set_tex(math, math.attribute("alttext"), display, number);
    } else {
      math.formula = std::make_shared<Formula>(read_mathml(math));
    }
    math.children.clear();
    if (Node* image = fallback_image(math)) {
      auto moved = std::make_shared<Formula>(*std::exchange(math.formula, nullptr));
      moved->set("beside-image", "");
      image->formula = std::move(moved);
    }
  }

  void set_tex(Node& node, std::string_view tex, bool display = false,
               std::string_view ending = {}) {
    tex = trimmed(tex);
    for (const std::string_view opener : {"\\(", "\\[", "$$", "$"}) {
      if (!tex.starts_with(opener)) continue;
      display = display || opener == "\\[" || opener == "$$";
      const std::string_view closer = opener == "\\(" ? "\\)" : (opener == "\\[" ? "\\]" : opener);
      tex.remove_prefix(opener.size());
      if (tex.ends_with(closer)) tex.remove_suffix(closer.size());
      break;
    }
    const auto formula = std::make_shared<Formula>(
        tex.empty() ? Formula{"math"} : tex_.read(std::string(tex).append(ending), display));
    if (contains(tex, "ref")) from_tex_.push_back(formula);
    node.formula = formula;
  }

  /// Makes an element of each formula in the element's own text, which may run over a <br>.
  void split_off_tex(Node& element) {
    const auto may_open = [](const auto& child) {
      return contains(child->text, "\\") || contains(child->text, "$");
    };
    if (std::ranges::none_of(element.children, may_open)) return;
    std::string text;
    unsigned line = element.line;
    for (auto& child : std::exchange(element.children, {})) {
      if (child->is_text() || child->tag == "br") {
        if (text.empty()) line = child->line;
        text += child->is_text() ? child->text : std::string(1, line_break);
        continue;
      }
      add_text(element, std::exchange(text, {}), line);
      element.adopt(std::move(child));
    }
    add_text(element, text, line);
    count_contents(element);
  }

  void add_text(Node& element, std::string_view text, unsigned line) {
    const auto add = [&](Node node, std::string_view source) {
      node.line = line;
      line += std::ranges::count(source, '\n');
      element.adopt(std::make_unique<Node>(std::move(node)));
    };
    TexScanner scanner(text, *in_text_);
    while (!text.empty()) {
      const std::string_view tex = scanner.next();
      std::string_view plain = text.substr(0, tex.empty() ? npos : tex.data() - text.data());
      text.remove_prefix(plain.size() + tex.size());
      while (!plain.empty()) {
        const std::string_view part =
            plain.substr(0, std::max<std::size_t>(plain.find(line_break), 1));
        add(part[0] == line_break ? Node{.tag = "br"} : Node{.text = std::string(part)}, part);
        plain.remove_prefix(part.size());
      }
      std::string source(tex);
      std::ranges::replace(source, line_break, '\n');
      if (!tex.empty()) add({.tag = "span", .attributes = {{"data-tex", source}}}, tex);
    }
  }

  /// No parsed text has it.
  static constexpr char line_break = '\0';

  std::optional<TexInText> in_text_;
  TexReader tex_;
  std::vector<std::shared_ptr<Formula>> from_tex_;
  std::vector<Node*> references_;
};

}  // namespace

void find_formulas(const Node& page, Node& body, bool generated) {
  FormulaFinder(generated ? std::nullopt : std::optional(tex_in_text(page))).run(body);
}

std::vector<Formula> inline_parts(const Formula& formula) {
  // A bracket that grows takes its size from all of its row.
  const auto grows = [](const Formula& part) { return part.attribute("stretchy") == "true"; };
  if (std::ranges::any_of(formula.parts, grows)) return {formula};
  std::vector<Formula> parts{{"math", "", formula.attributes}};
  const std::size_t count = formula.parts.size();
  int depth = 0;
  for (std::size_t k = 0; k < count; ++k) {
    Formula& last = parts.back().parts.emplace_back(formula.parts[k]);
    depth += int{among(last.text, "( [ { ⟨")} - int{among(last.text, ") ] } ⟩")};
    const std::size_t length = parts.back().parts.size();
    const bool relation = depth <= 0 && among(last.text, "= ≠ < > ≤ ≥ ≈ ≡ ∼ ∝ → ⇒ ⟹ ⟺ ⊂ ⊆");
    const bool sum = among(last.text, "+ − × ⋅ ,") && !last.has("form");
    if (count < shortest_to_break || k + 2 >= count || last.tag != "mo" ||
        !((relation && length > 2) || (sum && length > (depth > 0 ? 2 : 1) * shortest_to_break))) {
      continue;
    }
    last.set("form", "infix");
    parts.push_back({"math", "", formula.attributes});
    parts.back().set("sequel", "");
  }
  return parts;
}

}  // namespace flotilla::typeset
