#include "typeset/read/article/site_boxes.hpp"

#include <algorithm>

#include "typeset/read/article/prose.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::size_t longest_headline = 250;
constexpr std::string_view box_tags =
    "div center table tbody tr td ul ol dl section article aside header footer form span main";

bool holds(const Node& outer, const Node* inner) {
  while (inner != nullptr && inner != &outer) inner = inner->parent;
  return inner != nullptr;
}

/// What menus and teasers do not have: code, data, notes or a caption.
bool has_substance(const Node& box) {
  return find_first(box, [](const Node& node) {
           return node.is("pre figcaption caption th") || node.formula != nullptr ||
                  node.has_class_word("caption footnote footnotes references bibliography") ||
                  node.attribute("id") == "footnotes";
         }) != nullptr;
}

bool leads_away(const Node& box) { return find_first(box, leads_to_page) != nullptr; }

/// Sections of one article are marked up alike.
bool are_alike(const Node& one, const Node& other) {
  const auto names = split(one.attribute("class"));
  const auto others = split(other.attribute("class"));
  return one.tag == other.tag && one.contents.headings > 0 && other.contents.headings > 0 &&
         (one.tag == "section" || (!names.empty() && !others.empty() && names[0] == others[0] &&
                                   one.has_class_word("section sect1 sect2 sect3 chapter level1 "
                                                      "level2 level3")));
}

/// The child with more than half of the prose, unless the box is itself the article's.
const Node* core_of(const Node& box, const Node* headline) {
  if (is_prose(box)) return nullptr;
  const Node* core = nullptr;
  std::size_t most = 0;
  std::size_t all = 0;
  bool has_own_text = false;
  for (const auto& child : box.children) {
    const std::size_t letters = prose_letters(*child);
    all += letters;
    has_own_text = has_own_text || (letters > 0 && child->tag == "p") ||
                   (child->is_heading() && child.get() != headline);
    if (letters > most) {
      most = letters;
      core = child.get();
    }
  }
  if (most < 4 * letters_of_prose || 2 * most <= all || !core->is(box_tags)) return nullptr;
  if (core->is("ul ol dl") || (has_own_text && !holds(*core, headline))) return nullptr;
  return core;
}

/// Links that an article has of its own: to its authors, and to its sources.
bool gives_credit(const Node& box) {
  const auto names_sources = [](std::string_view word) {
    return among(word, "sources references notes bibliography literature reading links also");
  };
  return find_first(box, [&](const Node& node) {
           if (!node.is_heading()) return node.has_class_word("author authors byline");
           const std::string heading = lower_case(node.all_text());
           return std::ranges::any_of(split(heading, " :\n"), names_sources);
         }) != nullptr;
}

/// `outside` says that the headline and the prose are both in another box.
bool is_sites(const Node& box, bool outside) {
  if (!box.is(box_tags) || !leads_away(box)) return false;
  const double density = link_density(box);
  if (!outside) {
    return density > 0.4 && box.contents.links > 2 && !has_substance(box) && !gives_credit(box);
  }
  const bool mostly_prose = 2 * prose_letters(box) > box.contents.letters;
  return density > 0.2 || !(mostly_prose || has_substance(box));
}

void add_boxes_beside_prose(const Node& scope, const Node* headline,
                            std::vector<const Node*>& doomed) {
  const Node* box = &scope;
  while (const Node* core = core_of(*box, headline)) {
    // With no headline, a box with no heading may be only a part, such as a quotation or a cell.
    if (headline == nullptr && core->contents.headings == 0) return;
    for (const auto& other : box->children) {
      if (other.get() != core && !holds(*other, headline) && !are_alike(*other, *core) &&
          is_sites(*other, holds(*core, headline))) {
        doomed.push_back(other.get());
      }
    }
    box = core;
  }
}

void add_boxes_before(const Node& headline, const Node& scope, std::vector<const Node*>& doomed) {
  for (const Node* node = &headline; node != &scope; node = node->parent) {
    for (std::size_t i = 0; i < node->index; ++i) {
      const Node& box = *node->parent->children[i];
      // In an <article>, a picture above the headline is its own, wherever it leads.
      if (box.contents.letters == 0 && box.enclosing("article") != nullptr) continue;
      const bool is_text = 2 * prose_letters(box) > box.contents.letters && link_density(box) < 0.2;
      if ((box.is(box_tags) || box.tag == "a") && !is_text && !has_substance(box) &&
          (leads_away(box) || box.has_class_word("tagline slogan logo"))) {
        doomed.push_back(&box);
      }
    }
  }
}

}  // namespace

const Node* find_headline(Node& scope, std::string_view title) {
  const std::string wanted = lower_case(title);
  const std::size_t all_prose = prose_letters(scope);
  std::size_t prose_passed = 0;
  Node* best = nullptr;
  std::size_t best_score = 0;
  walk(scope, [&](Node& node) {
    if (node.contents.letters == 0 || 2 * prose_passed > all_prose) return false;
    const bool named = node.is("div p") && node.contents.headings == 0 &&
                       node.contents.links == 0 && node.has_class_word("title headline");
    if (node.contents.letters <= longest_headline && (named || node.is("h1 h2 h3"))) {
      const std::string text = lower_case(collapsed(node.all_text()));
      const std::size_t score = text.size() * (named ? 2 : node.tag == "h1" ? 4 : 3);
      if (4 * text.size() >= wanted.size() && contains(wanted, text) && score > best_score) {
        best = &node;
        best_score = score;
      }
      return named;
    }
    if (!is_prose(node)) return true;
    prose_passed += node.contents.letters;
    return node.tag != "p";
  });
  if (best != nullptr && !best->is_heading()) {
    best->tag = "h1";
    count_contents(scope);
  }
  return best;
}

void trim_surroundings(Node& scope, const Node* headline) {
  std::vector<const Node*> doomed;
  add_boxes_beside_prose(scope, headline, doomed);
  if (headline != nullptr) add_boxes_before(*headline, scope, doomed);
  std::ranges::sort(doomed);
  prune(scope, [&](const Node& node) { return std::ranges::binary_search(doomed, &node); });
}

}  // namespace flotilla::typeset
