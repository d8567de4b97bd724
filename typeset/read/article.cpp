#include "typeset/read/article.hpp"

#include <algorithm>

#include "typeset/read/css.hpp"
#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Class words that never name an article's text.
constexpr std::string_view furniture_words =
    "navbar navbox docnav navheader navfooter navigation breadcrumb breadcrumbs noprint "
    "printfooter "
    "editsection magnify catlinks pagenum pageno headerlink copiable advert advertisement ads "
    "adsbygoogle cookie cookies newsletter pagination sharedaddy indicators skiplink hatnote ambox";
/// Those that may, so the element is judged by its links and its neighbours.
constexpr std::string_view doubtful_words =
    "nav menu sidebar footer banner masthead share sharing social related promo ad toc toolbar "
    "comments subscribe popup modal widget pager tags jump skip";
constexpr std::size_t letters_of_prose = 80;

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

double link_density(const Node& node) {
  return share(node.contents.link_letters, node.contents.letters);
}

/// Folded away until a click, and so still part of the article.
bool is_folded(const Node& node) {
  constexpr std::string_view words = "collapse collapsible collapsed accordion tabbed";
  return node.attribute("hidden") == "until-found" || node.attribute("role") == "tabpanel" ||
         (node.tag == "section" && node.contents.headings > 0) ||
         (node.is("table section div tr") && node.contents.letters > 0 &&
          (node.has_class_word(words) || node.parent->has_class_word(words)));
}

bool is_hidden(const Node& node) {
  if (node.has("hidden") || node.style("display") == "none" ||
      node.style("visibility") == "hidden") {
    // A lazy image is hidden until it has loaded.
    return !is_folded(node) && !(node.is_image() && node.has("data-src"));
  }
  if (node.formula || node.has_class_word("mathml")) return false;
  if (node.attribute("aria-hidden") == "true") {
    return node.contents.images == 0 || node.has_class_word("katex");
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
  if (node.tag == "noscript") return node.contents.images == 0;
  return node.is(
      "script style link meta title select textarea dialog iframe audio map rp noembed "
      "noframes datalist");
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

bool is_prose(const Node& node) {
  if (node.contents.letters < letters_of_prose || link_density(node) > 0.6) return false;
  return node.is_text() || node.tag == "p" ||
         std::ranges::any_of(node.children, [](const auto& child) {
           return child->is_text() && child->contents.letters >= letters_of_prose / 2;
         });
}

/// Whether it stands among the article's own paragraphs, as a boxed note does.
bool is_amid_prose(const Node& node) {
  if (node.enclosing("article section") != nullptr || node.parent->has_class_word("section")) {
    return true;
  }
  for (const int step : {-1, 1}) {
    const Node* other = node.neighbour(step);
    if (other != nullptr && (other->is_heading() || is_prose(*other))) return true;
  }
  return false;
}

/// "Next", "Previous" and "Up", as manuals have above and below each page.
bool is_pager(const Node& node) {
  if (!node.is_block() || node.contents.letters > 300 || node.contents.headings > 0) return false;
  if (link_density(node) <= 0.4) return false;
  return (node.has_class_word("prev previous") && node.has_class_word("next")) ||
         std::ranges::any_of(node.children, [](const auto& child) {
           return child->tag == "a" &&
                  (child->has("accesskey") || among(child->attribute("rel"), "next prev up"));
         });
}

/// An id says what an element is only if it was not made from the element's heading.
bool has_id_word(const Node& node, std::string_view words) {
  if (!node.is("div ul ol table td aside section") || !node.has("id")) return false;
  const std::string id = lower_case(node.attribute("id"));
  if (node.contents.headings > 0 && id != "comments" && node.is("section div") &&
      (node.tag == "section" || node.has_class_word("section sect1 sect2 sect3 level2"))) {
    return false;
  }
  const auto parts = split(id, "-_");
  return !parts.empty() && parts.size() <= 2 && among(parts.back(), words);
}

bool is_furniture(const Node& node) {
  const std::string role = lower_case(node.attribute("role"));
  if (node.tag == "nav" || node.has_class_word(furniture_words) ||
      among(role,
            "navigation banner contentinfo search menu menubar dialog alertdialog toolbar "
            "doc-pagebreak") ||
      has_id_word(node, furniture_words) || has_id_word(node, "comments") ||
      among(node.attribute("id"), "siteSub contentSub") || is_pager(node)) {
    return true;
  }
  if (node.tag == "a") {
    // The mark beside a heading that links to it, and "Skip to content".
    const bool local = node.attribute("href").starts_with('#');
    return local &&
           (among(collapsed(node.all_text()), "¶ § # 🔗") || node.has_class_word("skip jump"));
  }
  if (!node.is_block() || node.is_heading()) return false;
  if (node.is("header footer")) {
    if (node.enclosing("article main section blockquote figure") != nullptr) {
      return node.contents.headings == 0 && link_density(node) > 0.5;
    }
    const auto is_title = [](const Node& n) { return n.tag == "h1" && link_density(n) < 0.5; };
    return find_first(node, is_title) == nullptr;
  }
  if (node.has_class_word("footnote footnotes")) return false;
  const bool doubtful = node.tag == "aside" || role == "complementary" ||
                        node.has_class_word(doubtful_words) || has_id_word(node, doubtful_words) ||
                        (has_id_word(node, "header") && node.contents.headings == 0);
  if (!doubtful) return false;
  const bool boxed_note = node.tag == "aside" || node.has_class_word("sidebar");
  const bool holds_figure = node.contents.images > 0 && node.has_class_word("widget");
  if (node.has_class_word("comments ad promo share subscribe") && !boxed_note) return true;
  return link_density(node) > 0.4 || !is_amid_prose(node) ||
         (!boxed_note && !holds_figure && node.contents.letters < letters_of_prose);
}

std::vector<Node*> outermost(Node& root, const std::function<bool(const Node&)>& wanted) {
  std::vector<Node*> found;
  walk(root, [&](Node& node) {
    if (node.contents.letters == 0) return false;
    if (wanted(node)) found.push_back(&node);
    return found.empty() || found.back() != &node;
  });
  return found;
}

std::size_t plain_letters(const Node& node) {
  return node.contents.letters - node.contents.link_letters;
}

/// The element that the page itself marks as its content, if it holds enough of the text.
Node* marked_content(Node& body) {
  const auto sole = [&](double least, const std::function<bool(const Node&)>& wanted) -> Node* {
    std::vector<Node*> found = outermost(body, wanted);
    if (found.size() > 1) std::erase_if(found, [](Node* n) { return plain_letters(*n) < 300; });
    const bool enough =
        found.size() == 1 && share(plain_letters(*found[0]), plain_letters(body)) >= least;
    return enough ? found[0] : nullptr;
  };
  if (Node* main = sole(
          0.3, [](const Node& n) { return n.tag == "main" || n.attribute("role") == "main"; })) {
    return main;
  }
  if (Node* article = sole(0.5, [](const Node& n) { return n.tag == "article"; })) return article;
  return sole(0.85, [](const Node& n) {
    return n.is("div td") && among(n.attribute("id"), "content main main-content article");
  });
}

/// With nothing marked, blocks of links before the first heading or prose, and after the last, go.
void trim_links(Node& body) {
  std::vector<const Node*> leading;
  std::vector<const Node*> trailing;
  bool begun = false;
  bool under_heading = false;
  walk(body, [&](Node& node) {
    if (node.is_heading() || is_prose(node)) {
      if (node.contents.headings > 0 && !node.is_heading()) return true;
      begun = true;
      under_heading = node.is_heading();
      trailing.clear();
      return false;
    }
    if (!node.is_block() || node.contents.links == 0 || node.contents.headings > 0) return true;
    const bool logos = node.contents.letters == 0 && node.contents.links > 1 && !begun;
    const bool menu =
        link_density(node) > 0.7 && node.contents.links > 2 && node.contents.images == 0;
    if (!logos && !menu) return true;
    if (!under_heading) (begun ? trailing : leading).push_back(&node);
    return false;
  });
  if (!begun) return;
  std::erase_if(trailing, [](const Node* node) { return !node->is("div table center"); });
  leading.insert(leading.end(), trailing.begin(), trailing.end());
  std::ranges::sort(leading);
  prune(body, [&](const Node& node) { return std::ranges::binary_search(leading, &node); });
}

}  // namespace

void remove_unseen(Node& body) {
  prune(body, [](const Node& node) {
    return !node.is_text() && node.enclosing("svg") == nullptr &&
           (is_control(node) || has_noscript_twin(node));
  });
  // Some pages hide all of themselves until a script has run.
  const std::size_t letters = body.contents.letters;
  prune(body, [&](const Node& node) {
    return !node.is_text() && is_hidden(node) && node.enclosing("svg") == nullptr &&
           share(node.contents.letters, letters) < 0.98;
  });
}

Node& isolate_article(Node& body) {
  const std::size_t letters = plain_letters(body);
  prune(body, [&](const Node& node) {
    if (node.is_text() || !is_furniture(node) || node.enclosing("pre code svg") != nullptr) {
      return false;
    }
    // A wrapper's class may only say what is beside the article, as "has-sidebar" does.
    const auto is_content = [](const Node& n) { return n.is("main h1"); };
    const bool wrapper =
        share(plain_letters(node), letters) > 0.3 && find_first(node, is_content) != nullptr;
    const bool surely_not = node.tag == "nav" || has_id_word(node, "comments");
    return !wrapper && share(plain_letters(node), letters) < (surely_not ? 0.98 : 0.7);
  });
  if (Node* content = marked_content(body)) return *content;
  trim_links(body);
  return body;
}

}  // namespace flotilla::typeset
