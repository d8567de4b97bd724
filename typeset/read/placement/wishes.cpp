#include "typeset/read/placement/wishes.hpp"

#include <algorithm>
#include <map>

#include "typeset/read/html/css.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

/// From the element's own attribute: a style sheet's breaks are meant for its own pages.
std::string own_style(const Node& element, std::string_view name) {
  std::string value;
  for (const std::string_view declaration : split(element.attribute("style"), ";")) {
    const std::size_t colon = declaration.find(':');
    if (colon == npos || lower_case(trimmed(declaration.substr(0, colon))) != name) continue;
    const std::string_view rest = declaration.substr(colon + 1);
    value = lower_case(trimmed(rest.substr(0, rest.find('!'))));
  }
  return value;
}

/// `where` is "before", "after" or "inside".
std::string break_style(const Node& element, const std::string& where) {
  if (!element.has("style")) return {};
  const std::string value = own_style(element, "break-" + where);
  return value.empty() ? own_style(element, "page-break-" + where) : value;
}

Break forced_by(std::string_view value) {
  if (value == "column") return Break::column;
  return among(value, "page always all left right recto verso") ? Break::page : Break::none;
}

/// LaTeX's letters. "h" among others only allows a place, as this program always does. For a float
/// across the page, LaTeX ignores it altogether.
void read_position(std::string_view letters, Wishes& wishes) {
  if (letters.empty()) return;
  wishes.has_position = true;
  const bool top = contains(letters, "t");
  const bool bottom = contains(letters, "b");
  wishes.here = contains(letters, "H") || (contains(letters, "h") && contains(letters, "!") &&
                                           !top && !bottom && !wishes.spans);
  if (contains(lower_case(letters), "h") || !(top || bottom)) return;
  wishes.place = top && bottom ? ColumnPlace::edge : top ? ColumnPlace::top : ColumnPlace::bottom;
}

void read_width(const Node& element, Wishes& wishes) {
  std::string width = own_style(element, "width");
  if (width.empty() && element.is_image()) width = element.attribute("width");
  if (width.ends_with('%')) {
    const double share = std::clamp(pixels(width, 1).value_or(1), 0.05, 1.0);
    wishes.share = share * (wishes.share > 0 ? wishes.share : 1);
  } else if (width.size() > 2 && among(width.substr(width.size() - 2), "cm mm in pt em")) {
    // Pixels are no wish: most pages give every picture's own size in them.
    wishes.width = std::max(0.0, pixels(width).value_or(0));
  }
}

void read_wishes(const Node& element, Wishes& wishes) {
  wishes.spans = wishes.spans || own_style(element, "column-span") == "all";
  if (element.has("fig-pos")) read_position(element.attribute("fig-pos"), wishes);
  wishes.own_ref = wishes.own_ref || element.has("data-flotilla-ref");
  const std::string side = own_style(element, "float");
  if (among(side, "left right")) wishes.side = style_named(side);
  if (among(side, "top bottom")) read_position(side.substr(0, 1), wishes);
  if (side == "none") read_position("H", wishes);
  read_width(element, wishes);
}

/// The element's, and those of the ones round it that hold nothing else.
Wishes wishes_around(const Node& element) {
  Wishes wishes;
  for (const Node* node = &element; node->parent != nullptr && !node->is("body td th li") &&
                                    node->contents.letters == element.contents.letters &&
                                    node->contents.images == element.contents.images;
       node = node->parent) {
    read_wishes(*node, wishes);
  }
  return wishes;
}

Wishes wishes_of_figure(const Node& root, const Figure& figure) {
  Wishes wishes = wishes_around(root);
  find_first(root, [&](const Node& inner) {
    if (&inner != &root && inner.contents.large_pictures > 0) read_wishes(inner, wishes);
    return false;
  });
  // The widths of several panels only share out their row.
  if (figure.panels.size() != 1) wishes.share = wishes.width = 0;
  if (wishes.share == 1) wishes.share = 0;
  return wishes;
}

BlockRange within(BlockRange one, BlockRange other) {
  const std::size_t first = std::max(one.first, other.first);
  return {first, std::max(first, std::min(one.end, other.end))};
}

class WishFinder {
 public:
  WishFinder(Document& document, const Anchors& anchors, const std::vector<const Node*>& roots)
      : document_(document), blocks_(document.blocks), anchors_(anchors) {
    for (std::size_t k = 0; k < roots.size(); ++k) figures_[roots[k]] = static_cast<int>(k);
  }

  void run(const Node& article) {
    document_.tables.reserve(std::ranges::count(blocks_, Block::Kind::table, &Block::kind));
    visit(article, std::nullopt);
    add_barrier(blocks_.size());
  }

 private:
  /// `item` is the innermost list item or boxed note that has text.
  void visit(const Node& node, std::optional<BlockRange> item) {
    if (const auto figure = figures_.find(&node); figure != figures_.end()) {
      return add_figure(node, figure->second, item);
    }
    const auto found = anchors_.extents.find(&node);
    if (found == anchors_.extents.end()) {
      for (const auto& child : node.children) visit(*child, item);
      return;
    }
    const BlockRange extent = within(found->second, {0, blocks_.size()});
    const bool has_text = extent.first < extent.end;
    if (node.has("style")) read_start(node, extent);
    if (has_text && node.is_heading()) start_section(extent);
    if (has_text && holds_figures(node, extent)) item = extent;
    if (has_text && node.tag == "table" && blocks_[extent.end - 1].kind == Block::Kind::table &&
        !is_layout(node)) {
      add_table(node, extent.end - 1, item);
    }
    for (const auto& child : node.children) visit(*child, item);
    if (node.has("style")) read_end(node, extent);
  }

  /// A table that only lays out the page has elements with blocks of their own.
  bool is_layout(const Node& table) const {
    return find_first(table, [&](const Node& inner) {
             return inner.is("td th") && anchors_.extents.contains(&inner);
           }) != nullptr;
  }

  bool holds_figures(const Node& element, BlockRange extent) const {
    const bool is_box = element.is("aside blockquote") ||
                        element.has_class_word("sidebar admonition callout footnote");
    // A list that holds whole sections is only the page's way to indent them.
    return (element.is("li dd") || (is_box && blocks_[extent.first].quoted)) &&
           element.contents.headings <= (is_box ? 1 : 0);
  }

  void read_start(const Node& element, BlockRange extent) {
    const std::string before = break_style(element, "before");
    force_break(extent.first, forced_by(before));
    if (before.starts_with("avoid") && extent.first > 0) {
      blocks_[extent.first - 1].keep_with_next = true;
    }
    if (among(own_style(element, "clear"), "both left right all")) {
      add_barrier(extent.first);
      if (extent.first < blocks_.size()) blocks_[extent.first].clear = true;
    }
    if (!break_style(element, "inside").starts_with("avoid")) return;
    for (std::size_t b = extent.first; b < extent.end; ++b) {
      blocks_[b].keep_together = true;
      blocks_[b].keep_with_next = blocks_[b].keep_with_next || b + 1 < extent.end;
    }
  }

  void read_end(const Node& element, BlockRange extent) {
    const std::string after = break_style(element, "after");
    force_break(extent.end, forced_by(after));
    if (after.starts_with("avoid") && extent.end > 0) blocks_[extent.end - 1].keep_with_next = true;
  }

  void force_break(std::size_t block, Break kind) {
    if (kind == Break::none) return;
    add_barrier(block);
    if (block < blocks_.size()) blocks_[block].asked_break = kind;
  }

  void add_figure(const Node& root, int number, std::optional<BlockRange> item) {
    Figure& figure = document_.figures[number];
    const auto stands = anchors_.figures.find(number);
    figure.wishes = wishes_of_figure(root, figure);
    if (stands != anchors_.figures.end()) figure.wishes.stands = stands->second;
    figure.wishes.stands = std::min(figure.wishes.stands, Place{blocks_.size()});
    force_break(figure.wishes.stands.block, forced_by(break_style(root, "before")));
    open(figure.wishes, item);
    force_break(figure.wishes.stands.block, forced_by(break_style(root, "after")));
  }

  void add_table(const Node& element, std::size_t block, std::optional<BlockRange> item) {
    if (!document_.tables.empty() && document_.tables.back().stands.block >= block) return;
    Wishes& wishes = document_.tables.emplace_back(wishes_around(element));
    wishes.stands = {block};
    open(wishes, item);
  }

  void open(Wishes& wishes, std::optional<BlockRange> item) {
    wishes.asked = {last_barrier_, blocks_.size()};
    wishes.holder = {std::max(last_barrier_, section_), blocks_.size()};
    if (item) {
      wishes.in_item = item->first >= wishes.holder.first && wishes.stands > Place{item->first};
      wishes.holder = within(wishes.holder, *item);
    }
    in_section_.push_back(&wishes);
    since_barrier_.push_back(&wishes);
  }

  void end_section(std::size_t block) {
    for (Wishes* wishes : in_section_) wishes->holder = within(wishes->holder, {0, block});
    in_section_.clear();
  }

  void start_section(BlockRange heading) {
    end_section(heading.first);
    section_ = heading.end;
  }

  void add_barrier(std::size_t block) {
    end_section(block);
    for (Wishes* wishes : since_barrier_) wishes->asked = within(wishes->asked, {0, block});
    since_barrier_.clear();
    last_barrier_ = block;
  }

  Document& document_;
  std::vector<Block>& blocks_;
  const Anchors& anchors_;
  std::map<const Node*, int> figures_;
  std::vector<Wishes*> in_section_;
  std::vector<Wishes*> since_barrier_;
  std::size_t section_ = 0;  ///< the block after the last heading
  std::size_t last_barrier_ = 0;
};

}  // namespace

bool is_bold_line(const Block& block) {
  const auto is_bold = [&](const Run& run) {
    return run.style.bold || block.text.utf8[run.end - 1] == ' ';
  };
  return block.kind == Block::Kind::paragraph && !block.text.utf8.empty() &&
         block.text.utf8.size() < 120 && block.marker.empty() &&
         block.text.runs.back().style.bold && std::ranges::all_of(block.text.runs, is_bold);
}

bool leads_to_picture(const Block& block) {
  const std::string& text = block.text.utf8;
  if (block.kind == Block::Kind::code_line) return true;  // the picture is what the code draws
  return block.kind == Block::Kind::paragraph &&
         (text.ends_with(':') || text.ends_with("：") || is_bold_line(block));
}

void set_usual_position(Document& document, std::string_view letters) {
  for (Figure& figure : document.figures) {
    if (!figure.wishes.has_position) read_position(letters, figure.wishes);
  }
}

void find_wishes(Document& document, Node& article, const Anchors& anchors,
                 const std::vector<const Node*>& figure_roots) {
  WishFinder(document, anchors, figure_roots).run(article);
  for (const Node* node = &article; node != nullptr; node = node->parent) {
    set_usual_position(document, node->attribute("fig-pos"));
  }
}

void erase_blocks(Document& document, const std::function<bool(std::size_t)>& unwanted) {
  std::vector<Block>& blocks = document.blocks;
  std::vector<std::size_t> moved{0};
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    moved.push_back(moved.back() + (unwanted(b) ? 0 : 1));
  }
  const auto move_range = [&](BlockRange& range) {
    range = {moved[std::min(range.first, blocks.size())],
             moved[std::min(range.end, blocks.size())]};
  };
  const auto move_place = [&](Place& place) {
    const std::size_t b = std::min(place.block, blocks.size());
    place = {moved[b], b < blocks.size() && moved[b + 1] > moved[b] ? place.offset : 0};
  };
  const auto move_wishes = [&](Wishes& wishes) {
    move_place(wishes.stands);
    move_range(wishes.asked);
    move_range(wishes.holder);
  };
  for (Figure& figure : document.figures) {
    move_place(figure.reference);
    move_wishes(figure.wishes);
  }
  std::ranges::for_each(document.tables, move_wishes);
  std::ranges::for_each(document.targets, move_place);
  for (Footnote& note : document.notes) {
    move_place(note.cited);
    move_range(note.source);
  }
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    if (moved[b + 1] > moved[b] && moved[b] != b) blocks[moved[b]] = std::move(blocks[b]);
  }
  blocks.resize(moved.back());
}

}  // namespace flotilla::typeset
