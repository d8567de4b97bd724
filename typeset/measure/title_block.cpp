#include "typeset/measure/title_block.hpp"

#include <algorithm>

#include "typeset/measure/fixed_text.hpp"

namespace flotilla::typeset {
namespace {

/// A longer line is hard to read.
constexpr double widest_abstract = 42.0 * em;
/// Of the columns' height.
constexpr double tallest_title_block = 0.8;

Type title_block_type(const Block& block, bool in_title, Length line) {
  if (in_title && block.kind == Block::Kind::heading) return {{.bold = true}, 2.1, 2 * line};
  switch (block.role) {
    case Block::Role::subtitle:
      return {{}, 1.4, line * 3 / 2, colours::muted};
    case Block::Role::author:
      return {{}, 1.1, line * 9 / 8};
    case Block::Role::abstract:
      return {{}, 0.92, line * 9 / 10};
    default:
      return {{Family::sans}, 0.8, line * 9 / 10, colours::muted};
  }
}

}  // namespace

SetFigure set_title_block(const Workshop& workshop, const Setup& setup) {
  const Column& column = setup.column;
  const int columns = setup.page_columns > 0 ? setup.page_columns : 1 + int{setup.spans_columns};
  const Length width = columns * (column.width + column.gap) - column.gap;
  const std::vector<Block>& blocks = workshop.document.title_block;
  Tile whole{.width = 1.0 * width};
  bool in_title = true;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    Block block = blocks[k];
    in_title = in_title && (k == 0 || block.continues);
    const bool abstract = block.role == Block::Role::abstract;
    if (!abstract) block.align = Align::centre;
    if (k > 0 && !block.continues) {
      const bool parted =
          k == 1 || (block.role != blocks[k - 1].role && block.role != Block::Role::none);
      whole.height += workshop.line * (parted ? 0.7 : 0.15);
    }
    const double room = abstract ? std::min(whole.width, widest_abstract) : whole.width;
    Tile text =
        stacked(FixedText(workshop, {block}, title_block_type(block, in_title, workshop.line), true)
                    .lines(room));
    whole.drawing.add(std::move(text.drawing), {(whole.width - room) / 2, whole.height});
    whole.height += text.height;
  }
  const double most =
      column.height > 0 ? tallest_title_block * column.height - 2 * workshop.line : whole.height;
  const double scale = std::min(1.0, most / whole.height);
  const double rule = whole.height * scale + 0.6 * workshop.line;
  // Only a float at the side on which lines start runs on across any number of columns.
  const Style start = workshop.document.right_to_left ? Style::right : Style::left;
  SetFigure set{.box = {.width = width,
                        .height = round_up(rule + workshop.line, workshop.line),
                        .styles = {start}},
                .content = {.width = whole.width, .height = rule + 0.1 * em}};
  set.content.drawing.add(std::move(whole.drawing), {whole.width * (1 - scale) / 2, 0}, scale);
  set.content.drawing.fills.push_back({{0, rule, whole.width, 0.1 * em}, colours::accent});
  return set;
}

}  // namespace flotilla::typeset
