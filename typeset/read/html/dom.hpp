// An HTML tree of our own, which the reader's passes prune and annotate in turn.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

/// What a node and its descendants hold, as of the last `count_contents`.
struct Contents {
  std::size_t letters = 0;  ///< bytes of text, white space aside
  std::size_t link_letters = 0;
  std::size_t links = 0;
  std::size_t headings = 0;
  std::size_t images = 0;  ///< elements that may be pictures
  std::size_t large_pictures = 0;
};

struct Node {
  std::string tag;  ///< in lower case; empty for text
  std::string text;
  Properties attributes;
  Properties styles;        ///< from style sheets and the attribute; the last of a name wins
  std::string class_words;  ///< " wp caption text " for the class "wp-captionText"
  std::vector<std::unique_ptr<Node>> children;
  Node* parent = nullptr;
  std::size_t index = 0;  ///< among its parent's children
  unsigned line = 0;
  Contents contents;

  std::shared_ptr<const Formula> formula;
  std::shared_ptr<const Picture> picture;
  bool large = false;         ///< its picture could be a figure
  int figure = -1;            ///< the figure that it is part of, and so not of the text
  bool lifted = false;        ///< it is the title block, which is not of the text either
  int entry = -1;             ///< in the `Ledger`
  mutable bool used = false;  ///< its text or picture is in the document

  bool is_text() const { return tag.empty(); }
  /// Arguments named `tags` and `words` are lists, as for `among`.
  bool is(std::string_view tags) const;
  bool has_class_word(std::string_view words) const;
  bool has(std::string_view attribute_name) const;
  std::string_view attribute(std::string_view name) const;
  std::string_view style(std::string_view name) const;
  bool is_block() const;
  bool is_heading() const { return is("h1 h2 h3 h4 h5 h6"); }
  /// Whether it shows an image, at once or when a script loads it.
  bool is_image() const;
  bool is_blank() const { return contents.letters == 0 && contents.images == 0; }
  /// The nearest sibling that is not blank, looking forward (1) or back (-1).
  Node* neighbour(int step) const;
  /// The nearest ancestor with one of the tags.
  Node* enclosing(std::string_view tags) const;
  std::string all_text() const;
  /// Makes `child` its last.
  Node& adopt(std::unique_ptr<Node> child);
};

/// The <html> element. Throws InputError past the limits on tags and their nesting.
std::unique_ptr<Node> parse_html(std::string_view utf8, const std::string& file);

/// Visits `root` and the nodes under it in order, but not those under one that gives false.
void walk(Node& root, const std::function<bool(Node&)>& visit);
const Node* find_first(const Node& root, const std::function<bool(const Node&)>& wanted);
/// Removes the outermost nodes under `root` that are unwanted, all judged before any goes.
void prune(Node& root, const std::function<bool(const Node&)>& unwanted);
void count_contents(Node& root);

}  // namespace flotilla::typeset
