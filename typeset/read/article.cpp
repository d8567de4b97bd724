#include "typeset/read/article.hpp"

#include <algorithm>
#include <iterator>

#include "typeset/read/strings.hpp"

namespace flotilla::typeset {
namespace {

/// Class words that never name an article's text.
constexpr std::string_view furniture_words =
    "navbar navbox docnav navheader navfooter navigation breadcrumb breadcrumbs printfooter "
    "editsection magnify catlinks pagenum pageno headerlink copiable advert advertisement ads "
    "adsbygoogle cookie cookies newsletter pagination sharedaddy indicators skiplink hatnote ambox "
    "dablink relatedposts consent";
/// Those that may, so the element is judged by its links and its neighbours.
constexpr std::string_view doubtful_words =
    "nav menu sidebar footer banner masthead share sharing social related promo ad toc toolbar "
    "comments subscribe subscription popup modal widget pager tags jump skip";
constexpr std::size_t letters_of_prose = 80;

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

double link_density(const Node& node) {
  return share(node.contents.link_letters, node.contents.letters);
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

/// A link to another page, with a picture and a headline in it.
bool is_teaser(const Node& node) {
  if (node.tag != "a" || node.contents.images == 0 || node.contents.letters == 0) return false;
  const std::string address = lower_case(node.attribute("href"));
  const std::string_view path = std::string_view(address).substr(0, address.find_first_of("?#"));
  const std::string_view extension = path.substr(path.rfind('.') + 1);
  return !path.empty() && !among(extension, "png jpg jpeg gif webp svg") &&
         find_first(node, [](const Node& inner) { return inner.tag == "figcaption"; }) == nullptr;
}

/// Several teasers, with little else but a heading.
bool is_rack_of_teasers(const Node& node) {
  if (node.contents.images < 2 || node.contents.links > 3 * node.contents.images ||
      node.contents.letters > node.contents.link_letters + 40 ||
      node.enclosing("table") != nullptr) {
    return false;
  }
  std::size_t teasers = 0;
  find_first(node, [&](const Node& inner) {
    teasers += is_teaser(inner) ? 1 : 0;
    return false;
  });
  return teasers == node.contents.images;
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
  if (is_rack_of_teasers(node)) return true;
  if (node.is("header footer")) {
    if (node.enclosing("article main section blockquote figure") != nullptr) {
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

std::size_t plain_letters(const Node& node) {
  return node.contents.letters - node.contents.link_letters;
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
    return article;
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

std::size_t prose_letters(const Node& node) {
  if (node.contents.letters < letters_of_prose) return 0;
  if (is_prose(node)) return node.contents.letters;
  std::size_t sum = 0;
  for (const auto& child : node.children) sum += prose_letters(*child);
  return sum;
}

/// Where one box holds all the prose, boxes of links beside it are the site's.
void trim_around_prose(Node& body) {
  const auto has_prose = [](const auto& child) { return prose_letters(*child) > 0; };
  std::vector<const Node*> doomed;
  for (const Node* box = &body; std::ranges::count_if(box->children, has_prose) == 1;) {
    const Node* inner = std::ranges::find_if(box->children, has_prose)->get();
    if (!inner->is("div center table tbody tr td") || is_prose(*box)) break;
    // A box with no heading may be only a part of the article, such as a quotation or a cell.
    if (inner->contents.headings == 0 || prose_letters(*inner) < 4 * letters_of_prose) break;
    for (const auto& other : box->children) {
      const bool has_links = other->contents.links > 0 &&
                             (link_density(*other) > 0.25 || other->contents.letters < 20);
      if (other.get() != inner && has_links && other->is("div center table tr td") &&
          (other->contents.headings == 0 || other->tag == "td")) {
        doomed.push_back(other.get());
      }
    }
    box = inner;
  }
  std::ranges::sort(doomed);
  prune(body, [&](const Node& node) { return std::ranges::binary_search(doomed, &node); });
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
  if (Node* content = marked_content(body)) {
    adopt_notes(*content);
    return *content;
  }
  trim_around_prose(body);
  trim_links(body);
  return body;
}

}  // namespace flotilla::typeset
