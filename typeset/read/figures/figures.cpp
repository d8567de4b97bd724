#include "typeset/read/figures/figures.hpp"

#include <algorithm>
#include <map>

#include "typeset/read/figures/labels.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr std::string_view figure_words =
    "figure fig figcenter figleft figright thumb illustration illus imageblock gallerybox "
    "captioned informalfigure";
constexpr std::string_view caption_words = "caption figcaption legend credit cutline closeup";
/// Bytes of caption: where the markup names a figure, and where only its shape suggests one.
constexpr std::size_t long_caption = 3000;
constexpr std::size_t short_caption = 300;
constexpr std::size_t max_unnamed_panels = 6;
constexpr std::size_t max_panels = 16;

bool is_named_figure(const Node& node) {
  return node.tag == "figure" || node.attribute("role") == "figure" ||
         node.has_class_word(figure_words) || contains(node.class_words, " wp caption ") ||
         contains(node.class_words, " gallery item ") || node.has("data-flotilla-styles") ||
         node.has("data-flotilla-ref");
}

/// It holds several figures, each of which may float on its own.
bool is_gallery(const Node& node) {
  return node.contents.large_pictures > 1 &&
         (node.is("ul ol") || node.has_class_word("gallery carousel slideshow"));
}

bool is_named_caption(const Node& node) {
  return node.is("figcaption caption") ||
         (node.has_class_word(caption_words) && node.contents.large_pictures == 0);
}

/// Whether all of its text is set apart from body text, as italic, small or centred.
bool is_set_apart(const Node& node) {
  if (node.is("em i small center cite sub sup") || node.style("font-style") == "italic" ||
      node.style("text-align") == "center" || lower_case(node.attribute("align")) == "center") {
    return true;
  }
  return !node.is_text() && std::ranges::all_of(node.children, [](const auto& child) {
    return child->contents.letters == 0 || is_set_apart(*child);
  });
}

bool opens_with_label(const Node& node) { return reads_as_caption(collapsed(node.all_text())); }

/// Whether the text that `outer` adds to `inner`, its child, is a caption to the pictures.
bool adds_caption(const Node& outer, const Node& inner) {
  if (outer.contents.letters > long_caption) return false;
  std::string text;
  std::size_t blocks = 0;
  bool parted = inner.is_block();
  bool apart = true;
  bool named = true;
  bool before = false;
  for (const auto& child : outer.children) {
    if (child->contents.letters == 0 || child.get() == &inner) {
      parted = parted || (text.empty() && child->index > inner.index && child->tag == "br");
      continue;
    }
    if (child->contents.large_pictures > 0 || child->is("ul ol table pre blockquote")) return false;
    parted = parted || (text.empty() && child->is_block());
    before = before || child->index < inner.index;
    blocks += child->is_block() ? 1 : 0;
    apart = apart && is_set_apart(*child);
    named = named && is_named_caption(*child);
    text += child->all_text();
  }
  if (named || (blocks <= 1 && reads_as_caption(collapsed(text)))) return true;
  if (before || inner.contents.letters > 0 || outer.is("body section article main")) return false;
  // Beside a <figure>, plain text is the article's: a caption would have been put within.
  if (inner.tag == "figure" && !apart && outer.contents.letters > short_caption / 4) return false;
  // A picture that is floated has the text run beside it.
  const bool floated = among(inner.style("float"), "left right") ||
                       among(lower_case(inner.attribute("align")), "left right");
  return !floated && blocks <= 1 && (parted || apart) && outer.contents.letters <= short_caption;
}

bool has_named_caption(const Node& node) { return find_first(node, is_named_caption) != nullptr; }

/// Whether a cell beside a picture holds the article's own text, and no caption.
bool is_running_text(const Node& cell, const Node& table) {
  return find_first(cell, [](const Node& node) { return node.is("pre ul ol"); }) != nullptr ||
         (!has_named_caption(cell) && has_named_caption(table));
}

/// A row or two of pictures, with at most a row of caption to each.
bool is_figure_table(const Node& table) {
  if (table.contents.large_pictures > max_unnamed_panels) return false;
  std::size_t pictured = 0;
  std::size_t written = 0;
  for (const Node* row : rows_of(table)) {
    if (row->is_blank()) continue;
    (row->contents.large_pictures > 0 ? pictured : written) += 1;
    for (const auto& cell : row->children) {
      const bool beside_picture = row->contents.large_pictures > 0 && cell->contents.letters > 0 &&
                                  cell->contents.large_pictures == 0;
      if (beside_picture && (table.contents.large_pictures > 1 || is_running_text(*cell, table))) {
        return false;
      }
      if (cell->contents.letters > 2 * short_caption) return false;
    }
  }
  return written <= pictured && pictured <= 2;
}

/// Pictures in one run of inline content are seen side by side, as one figure.
bool is_row_of_pictures(const Node& node) {
  const bool flexible = node.style("display") == "flex";
  return node.contents.large_pictures <= max_unnamed_panels &&
         !node.is("body section article main") &&
         std::ranges::none_of(node.children, [&](const auto& child) {
           return child->contents.large_pictures > 0 && child->is_block() && !flexible;
         });
}

class FigureFinder {
 public:
  explicit FigureFinder(Node& article) : article_(article) {}

  std::vector<FigureNodes> run() {
    walk(article_, [&](Node& node) {
      if (node.figure >= 0 || node.contents.large_pictures == 0) return false;
      if (node.large && !is_claimed(node)) claim(node);
      return true;
    });
    return std::move(figures_);
  }

 private:
  static bool is_claimed(const Node& node) {
    return node.figure >= 0 || (node.parent != nullptr && is_claimed(*node.parent));
  }

  bool may_be_figure(const Node& node) const {
    if (&node == &article_ || node.contents.letters > long_caption || is_gallery(node))
      return false;
    const bool holds_last = !figures_.empty() && find_first(node, [&](const Node& inner) {
                                                   return inner.figure >= 0;
                                                 }) != nullptr;
    return !holds_last && (node.contents.headings == 0 || node.tag == "figure");
  }

  /// The outermost <figure> with a caption of its own, however its pictures are wrapped.
  Node* captioned_root(Node& picture) const {
    const auto is_caption = [](const auto& child) { return child->tag == "figcaption"; };
    Node* root = nullptr;
    for (Node* node = picture.enclosing("figure"); node != nullptr;
         node = node->enclosing("figure")) {
      if (node->contents.large_pictures <= max_panels &&
          node->contents.letters <= 2 * long_caption && node != &article_ &&
          std::ranges::any_of(node->children, is_caption) &&
          find_first(*node, [](const Node& inner) { return inner.figure >= 0; }) == nullptr) {
        root = node;
      }
    }
    return root;
  }

  Node* named_root(Node& picture) const {
    Node* root = captioned_root(picture);
    for (Node* node = (root != nullptr ? *root : picture).parent; may_be_figure(*node);
         node = node->parent) {
      if (!is_named_figure(*node)) continue;
      // Figures that are only wrapped together, with no caption in common, stay apart.
      const auto adds_text = [](const auto& child) {
        return child->contents.letters > 0 && child->contents.large_pictures == 0;
      };
      if (root != nullptr && node->contents.large_pictures > root->contents.large_pictures &&
          root->contents.letters > 0 && std::ranges::none_of(node->children, adds_text)) {
        break;
      }
      root = node;
    }
    return root;
  }

  Node* widest_root(Node* root) const {
    for (Node* outer = root->parent; may_be_figure(*outer); outer = outer->parent) {
      if (outer->is("td th tr tbody thead table")) break;
      const bool more_pictures = outer->contents.large_pictures > root->contents.large_pictures;
      if (more_pictures && (root->contents.letters > 0 || !is_row_of_pictures(*outer))) break;
      if (outer->contents.letters > root->contents.letters && !adds_caption(*outer, *root)) break;
      root = outer;
    }
    return root;
  }

  bool in_data_table(const Node& picture) {
    for (const Node* outer = picture.parent; outer != nullptr; outer = outer->parent) {
      if (outer->has_class_word("infobox")) return true;
    }
    const Node* table = picture.enclosing("table");
    if (table == nullptr) return false;
    const auto [known, added] = data_tables_.try_emplace(table);
    if (added) known->second = !is_layout_table(*table);
    return known->second || in_data_table(*table);
  }

  void claim(Node& picture) {
    Node* root = named_root(picture);
    if (root == nullptr) {
      Node* table = picture.enclosing("table");
      if (table != nullptr && may_be_figure(*table) && is_figure_table(*table) &&
          !in_data_table(*table)) {
        root = table;
      } else if (in_data_table(picture) || picture.enclosing("h1 h2 h3 h4 h5 h6") != nullptr) {
        return;
      }
    }
    FigureNodes figure{.root = widest_root(root != nullptr ? root : &picture)};
    add_captions_beside(figure);
    figure.root->figure = static_cast<int>(figures_.size());
    for (Node* caption : figure.captions) caption->figure = figure.root->figure;
    figures_.push_back(std::move(figure));
  }

  static void add_captions_beside(FigureNodes& figure) {
    const auto is_free = [](const Node* node) {
      return node != nullptr && node->figure < 0 && node->contents.large_pictures == 0 &&
             node->contents.letters <= long_caption / 2 && !node->is("table ul ol pre") &&
             (node->contents.headings == 0 || node->is("h5 h6"));
    };
    bool bare = figure.root->contents.letters == 0;
    // Some sites write a caption as a list of one item.
    if (Node* list = bare && figure.root->tag == "figure" ? figure.root->neighbour(1) : nullptr;
        list != nullptr && list->tag == "ul" && list->contents.images == 0 &&
        list->contents.letters <= short_caption &&
        std::ranges::count_if(list->children, [](auto& item) { return !item->is_blank(); }) == 1) {
      list->styles.emplace_back("list-style-type", "none");
      figure.captions.push_back(list);
      return;
    }
    for (Node* next = figure.root->neighbour(1); is_free(next); next = next->neighbour(1)) {
      const bool may_be = bare && !next->is_text() && (next->is_block() || figure.root->is_block());
      if (!is_named_caption(*next) &&
          !(may_be && (opens_with_label(*next) || (next->contents.letters <= short_caption &&
                                                   !next->is_heading() && is_set_apart(*next))))) {
        break;
      }
      figure.captions.push_back(next);
      bare = false;
    }
    if (Node* below = bare ? cell_below(*figure.root) : nullptr;
        is_free(below) && (has_named_caption(*below) || opens_with_label(*below))) {
      figure.captions.push_back(below);
      bare = false;
    }
    Node* before = figure.root->neighbour(-1);
    if (!is_free(before) || !before->is_block()) return;
    // A gallery's title goes with its first figure.
    if (before->has_class_word("gallerycaption") ||
        (bare && (is_named_caption(*before) || opens_with_label(*before)))) {
      figure.captions.push_back(before);
    }
  }

  Node& article_;
  std::vector<FigureNodes> figures_;
  std::map<const Node*, bool> data_tables_;
};

}  // namespace

std::vector<FigureNodes> find_figures(Node& article) { return FigureFinder(article).run(); }

Node* cell_below(const Node& part) {
  const Node* cell = part.is("td th") ? &part : part.parent;
  if (!cell->is("td th") || cell->contents.letters > 0) return nullptr;
  const Node* row_below = cell->parent->neighbour(1);
  if (row_below == nullptr || row_below->contents.large_pictures > 0) return nullptr;
  const auto cells = [](const Node& row) {
    std::vector<Node*> found;
    for (const auto& child : row.children) {
      if (child->is("td th")) found.push_back(child.get());
    }
    return found;
  };
  const std::vector<Node*> above = cells(*cell->parent);
  const std::vector<Node*> below = cells(*row_below);
  if (above.size() != below.size()) return nullptr;
  return below[std::ranges::find(above, cell) - above.begin()];
}

std::vector<const Node*> rows_of(const Node& table) {
  std::vector<const Node*> rows;
  for (const auto& section : table.children) {
    for (const auto& row : section->children) {
      if (row->tag == "tr") rows.push_back(row.get());
    }
  }
  return rows;
}

bool is_layout_table(const Node& table) {
  std::size_t columns = 0;
  std::size_t filled_rows = 0;
  bool has_header = false;
  bool has_page_parts = false;
  for (const Node* row : rows_of(table)) {
    std::size_t filled = 0;
    for (const auto& cell : row->children) {
      if (cell->is_blank()) continue;
      ++filled;
      has_header = has_header || cell->tag == "th";
      has_page_parts = has_page_parts || cell->contents.headings > 0 ||
                       (table.contents.large_pictures > 0 && has_named_caption(*cell)) ||
                       cell->contents.letters > 1500 ||
                       find_first(*cell, [](const Node& n) { return n.tag == "pre"; }) != nullptr;
    }
    columns = std::max(columns, filled);
    filled_rows += filled > 0 ? 1 : 0;
  }
  return table.attribute("role") == "presentation" || columns <= 1 ||
         (!has_header && (has_page_parts || (filled_rows == 1 && table.contents.letters > 200)));
}

}  // namespace flotilla::typeset
