#include "typeset/read/html/hidden.hpp"

#include <algorithm>
#include <utility>

#include "typeset/read/html/css.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Bytes of text, such as "Show more", on what folds or unfolds something.
constexpr std::size_t longest_toggle = 100;
/// Bytes of text, such as "Your browser cannot play this".
constexpr std::size_t longest_fallback = 200;

/// Folded away until a click, and so still part of the article.
bool is_folded(const Node& node) {
  constexpr std::string_view words = "collapse collapsible collapsed accordion tabbed";
  return node.attribute("hidden") == "until-found" || node.attribute("role") == "tabpanel" ||
         (node.tag == "section" && node.contents.headings > 0) ||
         (node.is("table section div tr") && node.contents.letters > 0 &&
          (node.has_class_word(words) || node.parent->has_class_word(words)));
}

/// The strip above or below a folded table.
bool is_toggle(const Node& node) {
  if (node.tag != "div" || node.contents.letters > longest_toggle) return false;
  return std::ranges::any_of(std::initializer_list<int>{-1, 1}, [&](int step) {
    const Node* other = node.has_class_word("collapsed toggle") ? node.neighbour(step) : nullptr;
    return other != nullptr && other->tag == "table" && is_folded(*other);
  });
}

bool is_hidden(const Node& node) {
  if (node.attribute("src").ends_with("#gh-dark-mode-only")) return true;
  if (node.has("hidden") || node.style("display") == "none" ||
      node.style("visibility") == "hidden") {
    // A lazy image is hidden until it has loaded.
    const bool on_wide_screens = contains(node.attribute("class"), ":block");
    return !is_folded(node) && !on_wide_screens && !(node.is_image() && node.has("data-src"));
  }
  // MathML is put out of sight beside a drawing of it, and Pandoc hides captions from speech.
  const auto is_formula = [](const Node& inner) { return inner.formula != nullptr; };
  if (node.tag == "figcaption" || (node.contents.letters == 1 && find_first(node, is_formula))) {
    return false;
  }
  if (node.attribute("aria-hidden") == "true") {
    // A blank image may only hold the place open for the true one beside it.
    const bool sizer = node.attribute("src").starts_with("data:") && !node.has("data-src") &&
                       node.attribute("alt").empty();
    return node.contents.images == 0 || sizer || node.has_class_word("katex") ||
           node.parent->tag == "mjx-container";
  }
  const bool off_screen =
      node.style("position") == "absolute" &&
      (pixels(node.style("left")).value_or(0) < -900 || node.style("clip").starts_with("rect"));
  return off_screen || contains(node.class_words, " sr only ") ||
         contains(node.class_words, " visually hidden ") ||
         contains(node.class_words, " screen reader ") || node.has_class_word("visuallyhidden");
}

bool is_control(const Node& node) {
  if (node.tag == "input") {
    return node.attribute("type") != "checkbox" || node.enclosing("li") == nullptr;
  }
  if (node.tag == "button")
    return find_first(node, [](const Node& inner) { return inner.tag == "img"; }) == nullptr;
  if (node.tag == "td"
          ? node.has_class_word("linenos gutter")
          : node.has_class_word("linenos lineno") && node.enclosing("pre") != nullptr) {
    return true;
  }
  if (node.tag == "noscript") return node.contents.images == 0;
  return node.is(
      "script style link meta title select textarea dialog map rp noembed "
      "noframes datalist");
}

/// An empty element of the page's own making, in a sentence: a citation, most often.
bool is_left_to_a_script(const Node& node) {
  return contains(node.tag, "-") && !contains(node.tag, "icon") && !node.tag.starts_with("mjx") &&
         node.is_blank() && node.parent->is("p li figcaption") && !node.parent->is_blank();
}

/// An image in <noscript> and the lazy one beside it are the same; the first has the true address.
bool has_noscript_twin(const Node& node) {
  if (node.contents.images != 1 || node.contents.letters > 0 || node.tag == "noscript")
    return false;
  const bool lazy = node.has("data-src") || node.has("data-lazy-src") ||
                    node.has("data-original") || !node.has("src") ||
                    node.attribute("src").starts_with("data:");
  if (!node.is_image() || !lazy) return false;
  return std::ranges::any_of(std::initializer_list<int>{-1, 1}, [&](int step) {
    const Node* twin = node.neighbour(step);
    return twin != nullptr && twin->tag == "noscript" && twin->contents.images > 0;
  });
}

}  // namespace

void remove_unseen(Node& body) {
  walk(body, [](Node& node) {
    const auto is_readable = [](const Node& inner) { return inner.formula || inner.is_image(); };
    if (node.tag == "mjx-container" && find_first(node, is_readable) == nullptr) {
      node.attributes.insert(node.attributes.end(),
                             {{"data-omission", "formula"},
                              {"data-cause", "MathJax saved only its glyphs, and no MathML"}});
    }
    if (is_left_to_a_script(node)) {
      node.attributes.insert(node.attributes.end(), {{"data-omission", "markup"},
                                                     {"data-cause", "a script would fill it in"}});
    }
    // A player that was never closed holds the rest of the article.
    const bool unclosed = node.is("audio video") && node.all_text().size() > longest_fallback;
    if (!unclosed && !node.is("iframe audio")) return true;
    if (unclosed) node.attributes.emplace_back("title", std::exchange(node.tag, "div"));
    if (!unclosed) node.children.clear();
    if (pixels(node.attribute("height")).value_or(100) < 10) return false;  // it only counts visits
    node.attributes.insert(
        node.attributes.end(),
        {{"data-omission", "picture"}, {"data-cause", "it is embedded, and cannot be printed"}});
    return unclosed;
  });
  prune(body, [](const Node& node) {
    return !node.is_text() && node.enclosing("svg") == nullptr &&
           (is_control(node) || is_toggle(node) || has_noscript_twin(node));
  });
  // Some pages hide all of themselves until a script has run.
  const std::size_t letters = body.contents.letters;
  prune(body, [&](const Node& node) {
    return !node.is_text() && is_hidden(node) && node.enclosing("svg") == nullptr &&
           node.contents.letters * 50 < std::max<std::size_t>(letters, 1) * 49;
  });
}

}  // namespace flotilla::typeset
