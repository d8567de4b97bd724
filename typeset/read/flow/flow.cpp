#include "typeset/read/flow/flow.hpp"

#include <glib.h>

#include <algorithm>
#include <utility>

#include "typeset/read/figures/figures.hpp"
#include "typeset/read/html/inherited_style.hpp"
#include "typeset/read/math/page_formulas.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

constexpr int max_span = 100;
/// Shaping is quadratic in the marks on one letter. This is Unicode's own limit for streams.
constexpr int max_marks = 30;
/// Shaping slows more than linearly, so a paragraph past this goes on in a new block.
constexpr std::size_t max_block_bytes = 40'000;

int integer_attribute(const Node& node, std::string_view name, int otherwise, int least, int most) {
  std::string_view text = node.attribute(name);
  return static_cast<int>(std::clamp<double>(take_number(text).value_or(otherwise), least, most));
}

bool is_invisible(char32_t c) {
  return c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0xad || c == 0xfeff || c == 0xfffc ||
         c == 0xfffe || c == 0xffff;
}

/// Of Chinese or Japanese, where the end of a line in the source stands for no space.
bool is_unspaced(char32_t c) {
  return g_unichar_iswide(c) != 0 && g_unichar_get_script(c) != G_UNICODE_SCRIPT_HANGUL &&
         g_unichar_type(c) != G_UNICODE_OTHER_SYMBOL;
}

class Flow {
 public:
  /// `skip` is null for the article's own text, whose places are recorded.
  Flow(Anchors& anchors, const std::set<const Node*>* skip) : anchors_(anchors), skip_(skip) {}

  std::vector<Block> read(const Node& root, Context context) {
    context.block.direction = direction_of(root);
    root_ = &root;
    visit(root, context);
    end_block();
    if (!blocks_.empty() && blocks_.back().kind == Block::Kind::rule) blocks_.pop_back();
    return std::move(blocks_);
  }

 private:
  void visit(const Node& node, const Context& outer) {
    if (node.is_text()) {
      node.used = true;
      return add_text(node.text, outer);
    }
    if (node.lifted || (skip_ != nullptr && skip_->contains(&node))) return;
    if (node.figure >= 0 && &node != root_) {
      anchors_.figures.try_emplace(node.figure, place());
      if (node.is_block() && !node.is("span a img")) end_block();
      return;
    }
    const bool block = node.is_block() && !(outer.flat && node.is("td th") && &node != root_);
    if (block) end_block();
    note_markers(node);
    const std::size_t first_block = blocks_.size();
    if (node.picture) {
      add_picture(node, outer);
    } else if (node.tag == "br") {
      break_line(outer);
    } else if (node.tag == "hr") {
      const bool parts_text = !blocks_.empty() && blocks_.back().kind != Block::Kind::rule;
      if (!outer.flat && parts_text) blocks_.push_back({.kind = Block::Kind::rule});
    } else if (node.tag == "input") {
      add_text(node.has("checked") ? "☑ " : "☐ ", outer);
    } else if (node.tag == "table" && !outer.flat && !is_layout_table(node)) {
      add_table(node, context_within(node, outer));
    } else {
      const Context context = context_within(node, outer);
      box_due_ = box_due_ || (context.block.quoted && !outer.block.quoted);
      visit_children(node, context);
    }
    if (block) end_block();
    while (node.tag == "pre" && !blocks_.empty() && blocks_.back().text.utf8 == " ")
      blocks_.pop_back();
    if (block && skip_ == nullptr) anchors_.extents[&node] = {first_block, blocks_.size()};
  }

  void visit_children(const Node& node, Context context) {
    if (node.tag == "a" && node.has("href")) {
      context.style.link = static_cast<int>(anchors_.link_targets.size());
      anchors_.link_targets.emplace_back(node.attribute("href"));
    }
    const bool side_by_side = node.is("td th li dd dt") || node.style("display") == "inline-block";
    space_due_ = space_due_ || side_by_side;
    if (node.tag == "q") add_text("“", context);
    int number = integer_attribute(node, "start", 1, -1'000'000, 1'000'000);
    for (const auto& child : node.children) {
      const bool item = child->tag == "li" && child->is_block() && child->figure < 0;
      if (item) {
        end_block();
        number = integer_attribute(*child, "value", number, -1'000'000, 1'000'000);
        marker_ = list_marker(*child, number++, context.block.depth + 1);
      }
      visit(*child, context);
      if (item) marker_.clear();
    }
    if (node.tag == "q") add_text("”", context);
  }

  Place place() const {
    return {blocks_.size(), open_ ? open_->text.utf8.size() + (space_due_ ? 1 : 0) : 0};
  }

  void note_markers(const Node& node) {
    if (skip_ != nullptr) return;
    for (const std::string_view name : {"id", "name"}) {
      if (node.has(name)) anchors_.ids.try_emplace(std::string(node.attribute(name)), place());
    }
    if (node.style("break-before") == "column") break_due_ = Break::column;
    if (node.style("break-before") == "page" || node.style("page-break-before") == "always") {
      break_due_ = Break::page;
    }
  }

  void open_block(const Context& context) {
    if (open_) return;
    open_ = context.block;
    open_->marker = std::exchange(marker_, {});
    open_->opens_box = std::exchange(box_due_, false);
    open_->continues = std::exchange(continues_, false);
    open_->break_before = std::exchange(break_due_, Break::none);
    space_due_ = false;
  }

  void append(std::string_view bytes, const Context& context,
              const std::shared_ptr<const Picture>& picture = nullptr) {
    const std::size_t size = open_ ? open_->text.utf8.size() : 0;
    if (size > (space_due_ ? 1 : 2) * max_block_bytes) break_line(context);
    open_block(context);
    Text& text = open_->text;
    if (std::exchange(space_due_, false) && !text.runs.empty()) {
      // The space is part of a link or of code only if both of its neighbours are.
      const Run& last = text.runs.back();
      extend(text, " ", last.style == context.style ? last.style : TextStyle{}, nullptr);
    }
    if (picture) last_ = 0;
    extend(text, bytes, context.style, picture);
  }

  static void extend(Text& text, std::string_view bytes, const TextStyle& style,
                     const std::shared_ptr<const Picture>& picture) {
    text.utf8 += bytes;
    if (picture || text.runs.empty() || text.runs.back().picture ||
        text.runs.back().style != style) {
      text.runs.push_back({.style = style, .picture = picture});
    }
    text.runs.back().end = text.utf8.size();
  }

  void add_text(std::string_view text, const Context& context) {
    const bool code = context.block.kind == Block::Kind::code_line;
    while (!text.empty()) {
      const std::string_view before = text;
      const char32_t c = take_character(text);
      const bool space = c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\r' ||
                         c == 0x2028 || c == 0x2029 || (c == 0xa0 && (!open_ || space_due_));
      marks_ = c >= 0x300 && g_unichar_iszerowidth(c) != 0 ? marks_ + 1 : 0;
      if (c == '\n' && (code || context.keeps_lines)) {
        break_line(context);
      } else if (space && code) {
        const std::size_t column = open_ ? open_->text.utf8.size() : 0;
        append(std::string(c == '\t' ? 4 - column % 4 : 1, ' '), context);
      } else if (space) {
        line_ended_ = c == '\n' || (space_due_ && line_ended_);
        space_due_ = true;
      } else if (!is_invisible(c) && marks_ <= max_marks) {
        if (std::exchange(line_ended_, false) && is_unspaced(last_) && is_unspaced(c))
          space_due_ = false;
        last_ = c;
        append(before.substr(0, before.size() - text.size()), context);
      }
    }
  }

  void break_line(const Context& context) {
    const bool code = context.block.kind == Block::Kind::code_line;
    if (code && !open_ && continues_) append(" ", context);  // a blank line of code is kept
    const bool had_text = open_.has_value();
    end_block();
    continues_ = had_text;  // two breaks in a row part paragraphs
  }

  void end_block() {
    if (open_) blocks_.push_back(std::move(*open_));
    open_.reset();
    continues_ = false;
  }

  void add_picture(const Node& node, Context context) {
    node.used = true;
    const Formula* formula = node.picture->formula.get();
    if (formula != nullptr && formula->parts.empty() && !node.picture->image) return;  // of macros
    if ((formula != nullptr ? formula->attribute("display") : node.attribute("display")) ==
        "block") {
      end_block();
      context.block.align = Align::centre;
      append("\ufffc", context, node.picture);
      end_block();
    } else if (formula == nullptr || node.picture->image) {
      append("\ufffc", context, node.picture);
    } else {
      for (Formula& part : inline_parts(*formula)) {
        append("\ufffc", context,
               std::make_shared<Picture>(
                   Picture{.formula = std::make_shared<Formula>(std::move(part))}));
      }
    }
  }

  void add_table(const Node& element, const Context& context) {
    for (const auto& child : element.children) {
      if (child->tag == "caption") visit(*child, context);
    }
    Block table = context.block;
    table.kind = Block::Kind::table;
    const std::set<const Node*> nothing;
    for (const Node* row : rows_of(element)) {
      Row cells;
      for (const auto& cell : row->children) {
        if (!cell->is("td th")) continue;
        cells.push_back({.blocks = Flow(anchors_, &nothing).read(*cell, {.flat = true}),
                         .columns = integer_attribute(*cell, "colspan", 1, 1, max_span),
                         .rows = integer_attribute(*cell, "rowspan", 1, 1, 10 * max_span),
                         .header = cell->tag == "th"});
      }
      if (!cells.empty()) table.rows.push_back(std::move(cells));
    }
    // Figures and anchors within the table stand at its start.
    find_first(element, [&](const Node& inner) {
      if (inner.figure >= 0) anchors_.figures[inner.figure] = place();
      if (inner.has("id")) anchors_.ids.try_emplace(std::string(inner.attribute("id")), place());
      return false;
    });
    const auto has_text = [](const Row& row) {
      return std::ranges::any_of(row, [](const Cell& cell) { return !cell.blocks.empty(); });
    };
    table.break_before = std::exchange(break_due_, Break::none);
    if (std::ranges::any_of(table.rows, has_text)) blocks_.push_back(std::move(table));
  }

  Anchors& anchors_;
  const std::set<const Node*>* skip_;
  const Node* root_ = nullptr;
  std::vector<Block> blocks_;
  std::optional<Block> open_;
  std::string marker_;
  Break break_due_ = Break::none;
  int marks_ = 0;  ///< on the last letter
  char32_t last_ = 0;
  bool space_due_ = false;
  bool line_ended_ = false;  ///< the space that is due holds the end of a line of the source
  bool box_due_ = false;
  bool continues_ = false;
};

}  // namespace

std::vector<Block> read_text(const Node& article, Anchors& anchors) {
  return Flow(anchors, nullptr).read(article, {});
}

std::vector<Block> read_caption(const Node& part, const std::set<const Node*>& skip,
                                Anchors& anchors) {
  return Flow(anchors, &skip).read(part, {.flat = true});
}

}  // namespace flotilla::typeset
