#include "typeset/read/html/dom.hpp"

#include <algorithm>

#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::size_t count_letters(std::string_view text) {
  std::size_t letters = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\xc2' && text.substr(i, 2) == "\u00a0") {
      ++i;
    } else if (static_cast<unsigned char>(text[i]) > ' ') {
      ++letters;
    }
  }
  return letters;
}

void append_text(const Node& node, std::string& text) {
  text += node.formula && node.children.empty() ? node.formula->all_text() : node.text;
  for (const auto& child : node.children) append_text(*child, text);
  if (node.is("br p div li td")) text += ' ';
}

}  // namespace

bool Node::is(std::string_view tags) const { return among(tag, tags); }

bool Node::has_class_word(std::string_view words) const {
  const std::string_view own = class_words;
  for (std::size_t at = 1; at < own.size();) {
    const std::size_t end = own.find(' ', at);
    if (among(own.substr(at, end - at), words)) return true;
    at = end + 1;
  }
  return false;
}

bool Node::has(std::string_view attribute_name) const {
  return last_value(attributes, attribute_name) != nullptr;
}

std::string_view Node::attribute(std::string_view name) const {
  const std::string* value = last_value(attributes, name);
  return value != nullptr ? trimmed(*value) : std::string_view();
}

std::string_view Node::style(std::string_view name) const {
  const std::string* value = last_value(styles, name);
  return value != nullptr ? std::string_view(*value) : std::string_view();
}

bool Node::is_block() const {
  if (is_text()) return false;
  const std::string_view display = style("display");
  if (display == "inline" && is("div li ul dd dt p")) return false;
  return among(display, "block flex grid table list-item table-caption") ||
         is("p div li td th tr ul ol dl dd dt h1 h2 h3 h4 h5 h6 table tbody thead tfoot caption "
            "pre "
            "blockquote figure figcaption section article main header footer aside address center "
            "hr details summary fieldset legend form hgroup menu dir listing xmp body html nav");
}

bool Node::is_image() const {
  if (is_text()) return false;
  if (is("img svg video canvas embed")) return true;
  if (tag == "object") return has("data");
  if (tag == "amp-img") return has("src");
  return is("span div a") && contents.letters == 0 && has("data-src") &&
         std::ranges::none_of(children, [](const auto& c) { return c->contents.images > 0; });
}

Node* Node::neighbour(int step) const {
  if (parent == nullptr) return nullptr;
  for (std::size_t i = index + step; i < parent->children.size(); i += step) {
    if (!parent->children[i]->is_blank()) return parent->children[i].get();
  }
  return nullptr;
}

Node* Node::enclosing(std::string_view tags) const {
  Node* node = parent;
  while (node != nullptr && !node->is(tags)) node = node->parent;
  return node;
}

std::string Node::all_text() const {
  std::string result;
  append_text(*this, result);
  return result;
}

Node& Node::adopt(std::unique_ptr<Node> child) {
  child->parent = this;
  child->index = children.size();
  return *children.emplace_back(std::move(child));
}

void walk(Node& root, const std::function<bool(Node&)>& visit) {
  if (!visit(root)) return;
  for (const auto& child : root.children) walk(*child, visit);
}

const Node* find_first(const Node& root, const std::function<bool(const Node&)>& wanted) {
  if (wanted(root)) return &root;
  for (const auto& child : root.children) {
    if (const Node* found = find_first(*child, wanted)) return found;
  }
  return nullptr;
}

void prune(Node& root, const std::function<bool(const Node&)>& unwanted) {
  std::vector<Node*> doomed;
  walk(root, [&](Node& node) {
    if (&node == &root || !unwanted(node)) return true;
    doomed.push_back(&node);
    return false;
  });
  for (Node* node : doomed) node->parent->children[node->index].reset();
  walk(root, [](Node& node) {
    std::erase(node.children, nullptr);
    for (std::size_t i = 0; i < node.children.size(); ++i) node.children[i]->index = i;
    return true;
  });
  count_contents(root);
}

void count_contents(Node& root) {
  Contents& sum = root.contents;
  sum = {.letters = count_letters(root.text)};
  for (const auto& child : root.children) {
    count_contents(*child);
    sum.letters += child->contents.letters;
    sum.link_letters += child->contents.link_letters;
    sum.links += child->contents.links;
    sum.headings += child->contents.headings;
    sum.images += child->contents.images;
    sum.large_pictures += child->contents.large_pictures;
  }
  if (root.is_text()) return;
  if (root.is_image()) {
    sum = {.images = 1, .large_pictures = root.large ? 1U : 0U};
  } else if (root.formula) {
    sum = {.letters = 1};
  } else if (root.tag == "a" && root.has("href")) {
    sum.link_letters = sum.letters;
    ++sum.links;
  } else if (root.is_heading()) {
    ++sum.headings;
  }
}

}  // namespace flotilla::typeset
