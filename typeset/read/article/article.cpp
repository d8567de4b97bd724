#include "typeset/read/article/article.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "typeset/read/article/prose.hpp"
#include "typeset/read/article/site_boxes.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Class words that never name an article's text.
constexpr std::string_view furniture_words =
    "navbar navbox docnav navheader navfooter navigation breadcrumb breadcrumbs printfooter "
    "editsection magnify catlinks pagenum pageno headerlink copiable advert advertisement ads "
    "adsbygoogle cookie cookies newsletter pagination sharedaddy indicators skiplink hatnote ambox "
    "dablink relatedposts consent ttc";
/// Those that may, so the element is judged by its links and its neighbours.
constexpr std::string_view doubtful_words =
    "nav menu sidebar footer banner masthead share sharing social related promo ad toc toolbar "
    "comments subscribe subscription popup modal widget pager tags jump skip";
constexpr std::string_view comment_words =
    "commentlist disqus comentarios commentaires commenti kommentare";
constexpr std::size_t most_teasers = 50;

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

/// Several pictures, each leading to another page that its headline also leads to, and little else.
bool is_rack_of_teasers(const Node& node) {
  const auto is_of_figure = [](const Node& inner) {
    return inner.is("figcaption table") || contains(inner.class_words, "caption") ||
           contains(inner.class_words, "gallery");
  };
  const Contents& has = node.contents;
  if (has.images < 2 || has.images > most_teasers || has.links > 4 * has.images ||
      plain_letters(node) > has.link_letters + 40 || node.enclosing("table") != nullptr ||
      find_first(node, is_of_figure) != nullptr) {
    return false;
  }
  std::vector<std::string_view> pictured;
  std::set<std::string_view> headlined;
  find_first(node, [&](const Node& link) {
    if (!leads_to_page(link)) return false;
    if (link.contents.images > 0) pictured.push_back(link.attribute("href"));
    if (link.contents.letters > 0) headlined.insert(link.attribute("href"));
    return false;
  });
  return pictured.size() == has.images &&
         std::ranges::all_of(pictured, [&](auto address) { return headlined.contains(address); });
}

/// A few short links, most of which pass the page on to another site or run a script.
bool is_row_of_tools(const Node& node) {
  const std::size_t links = node.contents.links;
  if (!node.is("div ul") || links < 2 || links > 30 || node.contents.letters > 25 * links ||
      node.contents.headings > 1 || plain_letters(node) > 20) {
    return false;
  }
  std::size_t tools = 0;
  find_first(node, [&](const Node& inner) {
    const std::string address = lower_case(inner.attribute("href"));
    const auto says = [&](std::string_view word) { return contains(address, word); };
    const bool passes_on =
        says("=http") && std::ranges::any_of(split("share tweet submit bookmark"), says);
    const bool runs = address.starts_with("javascript:") && inner.contents.images == 0;
    tools += passes_on || runs ? 1 : 0;
    return false;
  });
  return 2 * tools >= links;
}

/// Within a sentence the class may only mark a passage, which is still the article's.
bool is_unprinted(const Node& node) {
  return node.has_class_word("noprint") &&
         (node.is_block() || node.contents.letters < 30 || link_density(node) > 0.4);
}

bool is_furniture(const Node& node) {
  const std::string role = lower_case(node.attribute("role"));
  if (node.tag == "nav" || node.has_class_word(furniture_words) ||
      among(role,
            "navigation banner contentinfo search menu menubar dialog alertdialog toolbar "
            "doc-pagebreak") ||
      has_id_word(node, furniture_words) || has_id_word(node, "comments") ||
      among(node.attribute("id"), "siteSub contentSub") || is_pager(node) || is_unprinted(node)) {
    return true;
  }
  if (node.tag == "a") {
    // The mark beside a heading that links to it, and "Skip to content".
    const bool local = node.attribute("href").starts_with('#');
    return local &&
           (among(collapsed(node.all_text()), "¶ § # 🔗") || node.has_class_word("skip jump"));
  }
  if (!node.is_block() || node.is_heading()) return false;
  if (node.has_class_word(comment_words) || has_id_word(node, comment_words)) return true;
  if (is_rack_of_teasers(node) || is_row_of_tools(node)) return true;
  if (node.is("header footer")) {
    // There it gives the source of what is quoted.
    if (node.enclosing("blockquote figure") != nullptr) return false;
    if (node.enclosing("article main section") != nullptr) {
      const bool under_post = node.tag == "footer" && node.parent->tag == "article";
      return node.contents.headings == 0 && link_density(node) > (under_post ? 0.2 : 0.5);
    }
    const auto is_title = [](const Node& n) { return n.tag == "h1" && link_density(n) < 0.5; };
    return find_first(node, is_title) == nullptr;
  }
  if (node.has_class_word("footnote footnotes")) return false;
  const bool doubtful = node.tag == "aside" || role == "complementary" ||
                        node.has_class_word(doubtful_words) || has_id_word(node, doubtful_words) ||
                        (has_id_word(node, "header") && node.contents.headings == 0);
  // Among generated names such as "ab ad ce", none means anything.
  const auto names = split(node.attribute("class"));
  const bool generated = std::ranges::count(names, 2, &std::string_view::size) >= 3;
  if (!doubtful || (generated && node.tag != "aside")) return false;
  const bool boxed_note = node.tag == "aside" || node.has_class_word("sidebar");
  const bool holds_figure = node.contents.images > 0 && node.has_class_word("widget");
  if (node.has_class_word("comments ad promo share subscribe subscription") && !boxed_note)
    return true;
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

bool has_headline(const Node& node) {
  return find_first(node, [](const Node& n) { return n.tag == "h1"; }) != nullptr;
}

/// The wanted element with the most text, if it has `least` of the scope's and dwarfs the others.
Node* dominant(Node& scope, double least, const std::function<bool(const Node&)>& wanted) {
  std::vector<Node*> found = outermost(scope, wanted);
  std::ranges::sort(found, std::greater(), [](const Node* node) { return plain_letters(*node); });
  if (found.empty() || share(plain_letters(*found[0]), plain_letters(scope)) < least)
    return nullptr;
  if (found.size() == 1) return found[0];
  const std::size_t second = plain_letters(*found[1]);
  const bool only_headline = has_headline(*found[0]) && !has_headline(*found[1]);
  return (second < 300 && (only_headline || 4 * second < plain_letters(*found[0]))) ? found[0]
                                                                                    : nullptr;
}

/// As in a book whose chapter is a section, with a title and then an article.
bool is_under_chapter_title(const Node& article) {
  const Node* before = article.neighbour(-1);
  return article.parent->tag == "section" && before != nullptr && before->contents.links == 0 &&
         (before->is_heading() || (before->is("header hgroup") && before->contents.headings > 0));
}

/// The element that the page itself marks as its content, if it holds enough of the text.
Node* marked_content(Node& body) {
  const auto is_article = [](const Node& n) { return n.tag == "article"; };
  const auto is_main = [](const Node& n) {
    return n.tag == "main" || n.attribute("role") == "main";
  };
  if (Node* main = dominant(body, 0.3, is_main)) {
    Node* article = dominant(*main, 0.6, is_article);
    return article != nullptr && has_headline(*article) ? article : main;
  }
  if (Node* article = dominant(body, 0.3, is_article);
      article != nullptr &&
      (has_headline(*article) || 2 * plain_letters(*article) >= plain_letters(body))) {
    return is_under_chapter_title(*article) ? article->parent : article;
  }
  return dominant(body, 0.85, [](const Node& n) {
    return n.is("div td") && among(n.attribute("id"), "content main main-content article");
  });
}

/// Some generators put the footnotes after the element that they mark.
void adopt_notes(Node& content) {
  Node* next = content.neighbour(1);
  if (next == nullptr ||
      (next->attribute("id") != "footnotes" && !next->has_class_word("footnotes"))) {
    return;
  }
  for (auto& child : next->children) child->parent = &content;
  std::ranges::move(next->children, std::back_inserter(content.children));
  next->children.clear();
  prune(*content.parent, [&](const Node& node) { return &node == next; });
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

bool is_named_furniture(const Node& node) {
  if (node.is("nav footer") || node.has_class_word(furniture_words) ||
      node.has_class_word(comment_words) ||
      node.has_class_word("noprint comments footer promo subscribe subscription toc")) {
    return true;
  }
  return among(lower_case(node.attribute("role")),
               "navigation contentinfo search dialog alertdialog") ||
         has_id_word(node, furniture_words) || has_id_word(node, comment_words) ||
         has_id_word(node, "comments footer toc");
}

Node& isolate_article(Node& body, std::string_view title) {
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
  if (Node* content = marked_content(body)) {
    trim_surroundings(*content, find_headline(*content, title));
    adopt_notes(*content);
    return *content;
  }
  trim_surroundings(body, find_headline(body, title));
  trim_links(body);
  return body;
}

}  // namespace flotilla::typeset
