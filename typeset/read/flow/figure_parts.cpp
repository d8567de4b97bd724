#include "typeset/read/flow/figure_parts.hpp"

#include <algorithm>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "typeset/read/html/css.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// From the figure's own element or any within it, since Markdown can only mark the image.
std::string_view author_attribute(const Node& root, std::string_view name) {
  const Node* bearer = find_first(root, [&](const Node& node) { return node.has(name); });
  return bearer != nullptr ? bearer->attribute(name) : std::string_view();
}

std::vector<Style> chosen_styles(const Node& root, const std::string& file) {
  std::vector<Style> styles;
  for (const auto word : split(author_attribute(root, "data-flotilla-styles"), " ,")) {
    const std::optional<Style> style = style_named(lower_case(word));
    if (!style) {
      throw formats::InputError(file, "line " + std::to_string(root.line),
                                "unknown style '" + formats::printable(word) +
                                    "' in data-flotilla-styles; use left, right, column or gap");
    }
    if (std::ranges::find(styles, *style) == styles.end()) styles.push_back(*style);
  }
  return styles;
}

std::optional<Overlay> as_overlay(const Node& picture, const Node& root) {
  for (const Node* node = &picture; node != &root; node = node->parent) {
    const std::optional<double> left = pixels(node->style("left"));
    const std::optional<double> top = pixels(node->style("top"));
    if (node->style("position") == "absolute" && left && top) {
      return Overlay{*picture.picture, *left, *top};
    }
  }
  return std::nullopt;
}

/// The widest element that holds this picture and no other, or the cell below it in a table.
const Node* caption_holder(const Node& picture, const Node& root) {
  const Node* own = &picture;
  while (own->parent != &root && own->parent->contents.large_pictures == 1) own = own->parent;
  const Node* below = own->is("td th") ? cell_below(*own) : nullptr;
  return below != nullptr ? below : own;
}

/// In Markdown an image's text is its caption, unless it is only what an editor put there.
std::vector<Block> implied_caption(const Node& picture) {
  const std::string text = collapsed(picture.attribute("data-markdown-caption"));
  const std::string lower = lower_case(text);
  const bool file_name = contains(lower, ".") &&
                         among(lower.substr(lower.rfind('.') + 1), "png jpg jpeg gif svg webp");
  if (text.empty() || file_name || lower == "alt text" ||
      (!contains(lower, " ") && among(lower, "image img alt picture png svg"))) {
    return {};
  }
  return {{.text = {text, {{.end = text.size()}}}}};
}

void add_ids(const Node& node, std::vector<std::string>& ids) {
  for (const std::string_view name : {"id", "name"}) {
    if (node.has(name)) ids.emplace_back(node.attribute(name));
  }
  for (const auto& child : node.children) add_ids(*child, ids);
}

}  // namespace

Figure read_figure(const FigureNodes& nodes, Anchors& anchors, const std::string& file) {
  Node& root = *nodes.root;
  Figure figure{.styles = chosen_styles(root, file)};
  std::set<const Node*> taken;
  std::vector<const Node*> pictures;
  const auto is_overlay = [&](const Node& n) { return n.style("position") == "absolute"; };
  const bool board = root.contents.large_pictures == 1 || find_first(root, is_overlay) != nullptr;
  walk(root, [&](Node& node) {
    if (figure.row_width == 0 && node.contents.large_pictures == root.contents.large_pictures) {
      figure.row_width = std::max(0.0, pixels(node.style("width")).value_or(0));
    }
    // A board's ranks and files mean nothing away from its edge.
    if (board && node.is("td th") && node.contents.letters <= 2 && node.contents.images == 0 &&
        node.enclosing("table") != nullptr && node.enclosing("table")->contents.images > 0) {
      taken.insert(&node);
      walk(node, [](Node& inner) { return inner.used = true; });
    }
    if (!node.picture || node.formula) return true;
    const std::optional<Overlay> overlay = pictures.empty() ? std::nullopt : as_overlay(node, root);
    if (overlay) {
      figure.panels.back().overlays.push_back(*overlay);
    } else if (node.large) {
      figure.panels.push_back({.picture = *node.picture});
      pictures.push_back(&node);
    }
    node.used = overlay || node.large;
    if (node.used) taken.insert(&node);
    return false;
  });
  // A row of a table stays one row.
  std::map<const Node*, double> row_widths;
  for (const Node* picture : pictures) {
    const Node* row =
        root.tag == "table" && pictures.size() > 1 ? picture->enclosing("tr") : nullptr;
    if (row != nullptr)
      figure.row_width = std::max(figure.row_width, row_widths[row] += picture->picture->width);
  }
  for (std::size_t i = 0; pictures.size() > 1 && i < pictures.size(); ++i) {
    const Node* holder = caption_holder(*pictures[i], root);
    figure.panels[i].caption = read_caption(*holder, taken, anchors);
    taken.insert(holder);
  }
  figure.caption = read_caption(root, taken, anchors);
  for (const Node* beside : nodes.captions) {
    const std::vector<Block> more = read_caption(*beside, {}, anchors);
    const auto at = beside->parent == root.parent && beside->index < root.index
                        ? figure.caption.begin()
                        : figure.caption.end();
    figure.caption.insert(at, more.begin(), more.end());
  }
  for (std::size_t i = 0; figure.caption.empty() && i < pictures.size(); ++i) {
    std::vector<Block>& caption = pictures.size() == 1 ? figure.caption : figure.panels[i].caption;
    if (caption.empty()) caption = implied_caption(*pictures[i]);
  }
  return figure;
}

FigureNames names_of(const FigureNodes& nodes) {
  const Node& root = *nodes.root;
  std::string_view reference = author_attribute(root, "data-flotilla-ref");
  if (reference.starts_with('#')) reference.remove_prefix(1);
  FigureNames names{.chosen_reference = std::string(reference), .line = root.line};
  add_ids(root, names.ids);
  for (const Node* caption : nodes.captions) add_ids(*caption, names.ids);
  // An empty anchor just before a figure is the figure's.
  const auto& siblings = root.parent->children;
  for (std::size_t i = root.index; i > 0 && siblings[i - 1]->is_blank(); --i) {
    add_ids(*siblings[i - 1], names.ids);
  }
  return names;
}

}  // namespace flotilla::typeset
