#include "typeset/read/article/title_block.hpp"

#include <algorithm>
#include <utility>

namespace flotilla::typeset {
namespace {

/// In letters: about a third of a page.
constexpr std::size_t longest_block = 2200;

Node& insert(std::unique_ptr<Node> node, Node& parent, std::size_t index) {
  Node& inserted = parent.adopt(std::move(node));
  std::rotate(parent.children.begin() + static_cast<std::ptrdiff_t>(index),
              parent.children.end() - 1, parent.children.end());
  for (std::size_t k = 0; k < parent.children.size(); ++k) parent.children[k]->index = k;
  count_contents(parent);
  return inserted;
}

/// Leaves an empty text in its place.
std::unique_ptr<Node> detach(const Node& node) {
  auto blank = std::make_unique<Node>(Node{.parent = node.parent, .index = node.index});
  return std::exchange(node.parent->children[node.index], std::move(blank));
}

}  // namespace

std::unique_ptr<Node> detach_title_block(Node& body) {
  const Node* found = find_first(body, [&](const Node& node) {
    return &node != &body && node.attribute("id") == "title-block-header";
  });
  if (found == nullptr) return nullptr;
  std::unique_ptr<Node> block = detach(*found);
  prune(*block, [](const Node& node) { return node.tag == "nav"; });
  count_contents(body);
  return block;
}

Node& attach_title_block(std::unique_ptr<Node> block, Node& article) {
  return insert(std::move(block), article, 0);
}

bool prepare_to_lift(Node& block) {
  for (std::size_t moved = 1; moved < 4 && block.contents.letters > longest_block; ++moved) {
    const Node* abstract = find_first(block, [&](const Node& node) {
      return &node != &block && node.has_class_word("abstract");
    });
    if (abstract != nullptr) insert(detach(*abstract), *block.parent, block.index + moved);
    if (abstract == nullptr) break;
  }
  const Node* title = find_first(block, [](const Node& node) { return node.tag == "h1"; });
  const bool plain = title != nullptr && find_first(*title, [](const Node& node) {
                                           return bool{node.formula};
                                         }) == nullptr;
  return block.contents.large_pictures == 0 && block.contents.letters <= longest_block &&
         block.contents.letters > (plain ? title->contents.letters : 0);
}

}  // namespace flotilla::typeset
