#include "typeset/read/article/contents.hpp"

#include <algorithm>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// As wide as a number of four digits and a gap, and joined to the word before it.
constexpr std::string_view room_for_number = "\u2007\u2007\u2007\u2007\u2007";

int level_of(const Node* heading) { return heading->tag[1] - '0'; }

Node& add_element(Node& parent, std::string tag, Properties attributes = {}) {
  return parent.adopt(
      std::make_unique<Node>(Node{.tag = std::move(tag), .attributes = std::move(attributes)}));
}

void add_text(Node& parent, std::string_view text) { add_element(parent, "").text = text; }

/// With its formulas and emphasis, but with no links, pictures or marks of notes.
void copy_words(const Node& from, Node& to) {
  for (const auto& child : from.children) {
    if (child->is_text()) {
      add_text(to, child->text);
    } else if (child->formula) {
      add_element(to, "span").picture = child->picture;
    } else if (child->tag == "br") {
      add_text(to, " ");
    } else if (!child->has_class_word("footnote")) {
      copy_words(*child, child->is("em i code sub sup") ? add_element(to, child->tag) : to);
    }
  }
}

}  // namespace

std::vector<ContentsEntry> write_contents(Node& article, const Node* title_block) {
  Node* place = nullptr;
  std::vector<Node*> headings;
  walk(article, [&](Node& node) {
    if (place == nullptr && node.has("data-flotilla-toc")) place = &node;
    if (node.is_heading() && !node.is_blank()) headings.push_back(&node);
    return &node != title_block && !node.is("blockquote aside figure table") &&
           !node.has_class_word("callout");
  });
  if (place == nullptr || headings.empty()) return {};
  std::string_view levels = place->attribute("data-flotilla-toc");
  const double depth = take_number(levels).value_or(3);
  // A first heading that outranks the rest is the title, so it comes before the contents.
  const auto is_lower = [&](const Node* other) { return level_of(other) > level_of(headings[0]); };
  if (title_block == nullptr && headings.size() > 1 &&
      std::all_of(headings.begin() + 1, headings.end(), is_lower)) {
    Node& title = *headings[0];
    headings.erase(headings.begin());
    if (place->parent == title.parent && place->index < title.index) {
      std::swap(title.parent->children[place->index], title.parent->children[title.index]);
      std::swap(place->index, title.index);
    }
  }
  const int top = level_of(*std::ranges::min_element(headings, {}, level_of));
  const std::string_view name = place->attribute("title");
  add_text(add_element(*place, "h" + std::to_string(top)), name.empty() ? "Contents" : name);
  std::vector<ContentsEntry> entries;
  for (Node* heading : headings) {
    if (level_of(heading) - top >= depth) continue;
    const std::string id = "flotilla-toc-" + std::to_string(entries.size());
    heading->attributes.emplace_back("name", id);
    Node& paragraph = add_element(*place, "p");
    copy_words(*heading, add_element(paragraph, "a", {{"href", "#" + id}}));
    add_text(paragraph, room_for_number);
    entries.push_back({&paragraph, level_of(heading) - top});
  }
  count_contents(article);
  return entries;
}

void mark_contents(const std::vector<ContentsEntry>& entries, const Anchors& anchors,
                   std::vector<Block>& blocks) {
  for (const auto& [paragraph, depth] : entries) {
    const auto extent = anchors.extents.find(paragraph);
    if (extent == anchors.extents.end() || extent->second.first == extent->second.end) continue;
    Block& block = blocks[extent->second.first];
    block.is_contents_entry = true;
    block.depth = depth;
  }
}

}  // namespace flotilla::typeset
