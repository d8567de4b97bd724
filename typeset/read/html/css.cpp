#include "typeset/read/html/css.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view sheet_properties =
    "display visibility width height max-width float position left top font-style font-weight "
    "text-align direction vertical-align list-style-type clip white-space font-family";
/// A sheet's page breaks are meant for its own pages, so only an element's own are kept.
constexpr std::string_view own_properties = "break-before page-break-before";
/// Bounds the work of matching, which is rules × elements × depth at worst.
constexpr std::size_t max_rules_of_a_key = 200;

struct Compound {
  std::vector<std::string> parts;  ///< "p", ".note" or "#top"
  bool child_of_previous = false;
};

struct Rule {
  std::vector<Compound> selector;
  std::pair<int, std::size_t> precedence;  ///< specificity, then order
  Properties declarations;
};

Properties parse_declarations(std::string_view text, bool own) {
  Properties result;
  for (const std::string_view declaration : split(text, ";")) {
    const std::size_t colon = declaration.find(':');
    if (colon == npos) continue;
    std::string name = lower_case(trimmed(declaration.substr(0, colon)));
    if (!among(name, sheet_properties) && !(own && among(name, own_properties))) continue;
    const std::string_view value = declaration.substr(colon + 1);
    if (contains(value, "!")) name.insert(0, "!");  // important, which `apply` reads
    result.emplace_back(std::move(name), lower_case(trimmed(value.substr(0, value.find('!')))));
  }
  return result;
}

std::optional<Rule> parse_selector(std::string_view text) {
  Rule rule;
  bool child = false;
  bool in_compound = false;
  for (const char c : text) {
    if (c == '>' || g_ascii_isspace(c)) {
      child = child || c == '>';
      in_compound = false;
      continue;
    }
    const bool starts_part = c == '.' || c == '#';
    if (!starts_part && !g_ascii_isalnum(c) && c != '-' && c != '_') return std::nullopt;
    if (!in_compound) rule.selector.push_back({.child_of_previous = std::exchange(child, false)});
    auto& parts = rule.selector.back().parts;
    if (starts_part || !in_compound) {
      parts.emplace_back();
      rule.precedence.first += c == '#' ? 10'000 : (c == '.' ? 100 : 1);
    }
    const bool in_tag =
        !starts_part && !parts.back().starts_with('.') && !parts.back().starts_with('#');
    parts.back() += in_tag ? g_ascii_tolower(c) : c;
    in_compound = true;
  }
  if (rule.selector.empty() || rule.precedence.first > 100'000) return std::nullopt;
  return rule;
}

bool matches(const Compound& compound, const Node& node) {
  return std::ranges::all_of(compound.parts, [&](std::string_view part) {
    if (part[0] == '.') return among(part.substr(1), node.attribute("class"));
    return part[0] == '#' ? part.substr(1) == node.attribute("id") : part == node.tag;
  });
}

/// Takes the nearest ancestor that fits each compound, and never goes back on that.
bool matches(const std::vector<Compound>& selector, const Node& element) {
  const Node* node = &element;
  if (!matches(selector.back(), element)) return false;
  for (std::size_t i = selector.size() - 1; i-- > 0;) {
    for (node = node->parent; node != nullptr && !matches(selector[i], *node);) {
      node = selector[i + 1].child_of_previous ? nullptr : node->parent;
    }
    if (node == nullptr) return false;
  }
  return true;
}

std::string without_comments(std::string_view sheet) {
  std::string result;
  for (std::size_t start = 0; (start = sheet.find("/*")) != npos;) {
    result += sheet.substr(0, start);
    const std::size_t end = sheet.find("*/", start + 2);
    sheet.remove_prefix(end == npos ? sheet.size() : end + 2);
  }
  return result += sheet;
}

bool holds_on_a_wide_screen(std::string_view at_rule) {
  const std::string text = lower_case(trimmed(at_rule));
  if (text.starts_with("@layer")) return true;
  return text.starts_with("@media") && std::ranges::all_of(split(text, " \n():,"), [](auto word) {
           return among(word, "@media only all screen and min-width") ||
                  pixels(word).value_or(1e4) <= 1280;
         });
}

class StyleSheets {
 public:
  /// `nesting` counts the @-rules around it.
  void add(std::string_view source, int nesting = 0) {
    const std::string sheet = without_comments(source);
    std::size_t start = 0;
    std::size_t brace = 0;
    int depth = 0;
    for (std::size_t i = 0; i < sheet.size(); ++i) {
      const std::string_view rest = std::string_view(sheet).substr(i);
      if (depth == 0 && (rest.starts_with("<!--") || rest.starts_with("<![CDATA["))) {
        start = i + (rest[2] == '-' ? 4 : 9);
      } else if (sheet[i] == ';' && depth == 0) {
        start = i + 1;
      } else if (sheet[i] == '{' && depth++ == 0) {
        brace = i;
      } else if (sheet[i] == '}' && depth > 0) {
        if (--depth > 0) continue;
        const std::string head = sheet.substr(start, brace - start);
        const std::string body = sheet.substr(brace + 1, i - brace - 1);
        if (nesting < 2 && holds_on_a_wide_screen(head)) {
          add(body, nesting + 1);
        } else {
          add_rule(head, body);
        }
        start = i + 1;
      }
    }
  }

  void apply(Node& node) const {
    std::vector<const Rule*> found;
    const auto try_key = [&](const std::string& key) {
      const auto bucket = rules_.find(key);
      if (bucket == rules_.end()) return;
      for (const Rule& rule : bucket->second) {
        if (matches(rule.selector, node)) found.push_back(&rule);
      }
    };
    try_key(node.tag);
    if (node.has("id")) try_key("#" + std::string(node.attribute("id")));
    for (const auto name : split(node.attribute("class"))) try_key("." + std::string(name));
    std::ranges::sort(found, {}, &Rule::precedence);
    for (const Rule* rule : found) {
      node.styles.insert(node.styles.end(), rule->declarations.begin(), rule->declarations.end());
    }
    for (auto& own : parse_declarations(node.attribute("style"), true)) {
      node.styles.push_back(std::move(own));
    }
    const auto is_usual = [](const auto& style) { return style.first[0] != '!'; };
    for (auto& [name, value] : std::ranges::stable_partition(node.styles, is_usual))
      name.erase(0, 1);
  }

 private:
  void add_rule(const std::string& selectors, const std::string& body) {
    if (selectors.find_first_of("@(") != std::string::npos) return;
    const Properties declarations = parse_declarations(body, false);
    if (declarations.empty() || declarations.size() > 100) return;
    for (const std::string_view selector : split(selectors, ",")) {
      auto rule = parse_selector(selector);
      if (!rule) continue;
      rule->precedence.second = count_++;
      rule->declarations = declarations;
      auto& bucket = rules_[rule->selector.back().parts.back()];
      if (bucket.size() < max_rules_of_a_key) bucket.push_back(std::move(*rule));
    }
  }

  std::map<std::string, std::vector<Rule>> rules_;  ///< by the last part of their selector
  std::size_t count_ = 0;
};

}  // namespace

void apply_styles(Node& root,
                  const std::function<std::string(std::string_view address)>& linked_sheet) {
  StyleSheets sheets;
  walk(root, [&](Node& node) {
    if (!node.is("style link")) return !node.is("svg noscript");
    const std::string media = lower_case(node.attribute("media"));
    if (!media.empty() &&
        (contains(media, "(") || !(media == "all" || contains(media, "screen")))) {
      return false;
    }
    if (node.tag == "style") {
      sheets.add(node.all_text());
    } else if (lower_case(node.attribute("rel")) == "stylesheet") {
      sheets.add(linked_sheet(node.attribute("href")));
    }
    return false;
  });
  walk(root, [&](Node& node) {
    if (!node.is_text()) sheets.apply(node);
    return !node.is("svg math");
  });
}

std::optional<double> pixels(std::string_view length, double whole) {
  static constexpr auto units =
      std::to_array<std::pair<std::string_view, double>>({{"", 1},
                                                          {"px", 1},
                                                          {"pt", 96.0 / 72},
                                                          {"pc", 16},
                                                          {"in", 96},
                                                          {"cm", 96 / 2.54},
                                                          {"mm", 96 / 25.4},
                                                          {"em", pixels_per_em},
                                                          {"rem", pixels_per_em},
                                                          {"ex", 0.45 * pixels_per_em}});
  const std::optional<double> number = take_number(length);
  if (!number) return std::nullopt;
  const double value = std::clamp(*number, -1e6, 1e6);
  const std::string unit = lower_case(trimmed(length));
  if ((unit == "%" || unit == "vw") && whole > 0) return value * whole / 100;
  for (const auto& [name, size] : units) {
    if (unit == name) return value * size;
  }
  return std::nullopt;
}

}  // namespace flotilla::typeset
