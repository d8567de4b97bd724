#include "typeset/measure/wide_tables.hpp"

#include <algorithm>
#include <utility>

#include "typeset/measure/fixed_text.hpp"
#include "typeset/measure/table.hpp"

namespace flotilla::typeset {
namespace {

/// Sheets no higher than `room`, if a row allows it. Each begins with the header.
std::vector<Tile> sheets_of(std::vector<TablePart> parts, Tile caption, double room) {
  std::vector<Tile> sheets{std::move(caption)};
  bool has_rows = false;
  for (TablePart& part : parts) {
    const Tile header = stacked(std::move(part.header));
    bool needs_header = true;
    for (Tile& row : part.body) {
      if (has_rows &&
          sheets.back().height + (needs_header ? header.height : 0) + row.height > room) {
        sheets.emplace_back();
        needs_header = true;
      }
      Tile& sheet = sheets.back();
      for (Tile tile : {std::exchange(needs_header, false) ? header : Tile{}, std::move(row)}) {
        sheet.drawing.add(std::move(tile.drawing), {0, sheet.height});
        sheet.width = std::max(sheet.width, tile.width);
        sheet.height += tile.height;
      }
      has_rows = true;
    }
  }
  return has_rows ? sheets : std::vector<Tile>{};
}

SetFigure float_of(Tile sheet, const Wishes& wishes, Place reference, const Workshop& workshop,
                   const Column& column) {
  const double scale = std::min(1.0, (column.height - workshop.line) / sheet.height);
  SetFigure set{
      .box = {.width = 2 * column.width + column.gap,
              .height = std::min(column.height,
                                 round_up(sheet.height * scale + workshop.line, workshop.line)),
              .styles = {Style::gap}},
      .content = {.width = sheet.width * scale, .height = sheet.height * scale},
      .reference = reference,
      .wishes = &wishes};
  set.content.drawing.add(std::move(sheet.drawing), {}, scale);
  return set;
}

}  // namespace

WideTables set_wide_tables(const Workshop& workshop, const Setup& setup) {
  const std::vector<Block>& blocks = workshop.document.blocks;
  WideTables wide{.takes_block = std::vector<bool>(blocks.size())};
  const auto stays = [](const Block& block) {
    return block.kind != Block::Kind::table && !block.caption;
  };
  // A float needs a word to refer to.
  if (!setup.placement || !setup.spans_columns || std::ranges::none_of(blocks, stays)) return wide;
  const double width = 2.0 * setup.column.width + setup.column.gap;
  for (const Wishes& wishes : workshop.document.tables) {
    const std::size_t end = wishes.stands.block + 1;
    const Block& table = blocks[end - 1];
    if (!wishes.spans && (wishes.here || !is_squeezed(workshop, table, setup.column.width)))
      continue;
    std::size_t first = end - 1;
    while (first > wishes.holder.first && blocks[first - 1].caption) --first;
    const Type type{{Family::sans}, 0.76, workshop.line * 3 / 4};
    Tile caption =
        stacked(FixedText(workshop, {blocks.begin() + first, blocks.begin() + end - 1}, type, false)
                    .lines(width));
    if (caption.height > 0) caption.height += workshop.line / 4.0;
    const Place reference = first > wishes.holder.first
                                ? Place{first - 1, blocks[first - 1].text.utf8.size() + 1}
                                : Place{first};
    for (Tile& sheet : sheets_of(set_table_parts(workshop, table, width), std::move(caption),
                                 setup.column.height - workshop.line)) {
      wide.floats.push_back(float_of(std::move(sheet), wishes, reference, workshop, setup.column));
      std::fill(wide.takes_block.begin() + first, wide.takes_block.begin() + end, true);
    }
  }
  return wide;
}

}  // namespace flotilla::typeset
