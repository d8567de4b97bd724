#include "verify/check/rectangles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace flotilla::verify {
namespace {

template <class... Values>
[[noreturn]] void broken(const char* rule, fmt::format_string<Values...> text, Values&&... values) {
  throw BrokenRule{rule, fmt::format(text, std::forward<Values>(values)...)};
}

void check_wordings(const Problem& problem, const Layout& layout) {
  if (!layout.wordings.empty() && layout.wordings.size() != problem.paragraphs.size()) {
    broken("words", "the layout chooses {} wordings for {} paragraphs", layout.wordings.size(),
           problem.paragraphs.size());
  }
  for (std::size_t index = 0; index < layout.wordings.size(); ++index) {
    const std::int32_t chosen = layout.wordings[index];
    if (chosen < 0 || chosen > std::ssize(problem.paragraphs[index].wordings)) {
      broken("words", "paragraph {} has no wording {}", index, chosen);
    }
  }
}

/// The size of each line's words.
std::vector<Extent> check_words(const Text& text, const Layout& layout) {
  std::vector<Extent> extents;
  std::int64_t word = 0;
  std::int32_t slot = 0;
  for (const PlacedLine& line : layout.lines) {
    const std::size_t index = extents.size();
    if (line.first_word != word) {
      broken("words", "line {} starts at word {}, but word {} is next", index, line.first_word,
             word);
    }
    if (line.words < 1) broken("words", "line {} has no words", index);
    if (slot == text.end()) broken("words", "line {} comes after the last word", index);
    if (text.is_fork(slot)) {
      const std::int32_t paragraph = text.passage_at(slot).paragraph_index;
      const std::int32_t chosen = layout.wordings.empty() ? 0 : layout.wordings[paragraph];
      slot = text.passages()[text[slot].passage + chosen].begin;
    }
    if (line.words > text.passage_at(slot).end - slot) {
      broken("words", "line {} runs past the end of paragraph {}", index,
             text.passage_at(slot).paragraph_index);
    }
    extents.push_back(text.extent(slot, line.words));
    slot = text.after(slot, line.words);
    word += line.words;
  }
  if (slot != text.end()) broken("words", "no line holds word {} or those after it", word);
  return extents;
}

template <class Placed>
Position check_contained(const Canvas& canvas, const char* kind, std::size_t index,
                         const Placed& placed, Length height) {
  if (placed.column < 0) broken("containment", "{} {} stands before column 0", kind, index);
  if (placed.top < 0 || placed.top > canvas.height - height) {
    broken("containment", "{} {} is {} high at top {}, so it sticks out of a column {} high", kind,
           index, height, placed.top, canvas.height);
  }
  return canvas.at(placed.column, placed.top);
}

struct Block {
  std::size_t index = 0;
  Position top = 0;
  Position end = 0;  ///< of its bottom, in the last column that it touches
  Rect rect;
  bool is_flush = false;  ///< by rule 24, so it may need no gap
};

std::vector<Block> check_floats(const Steps& steps, const Layout& layout) {
  const Canvas& canvas = steps.canvas;
  if (layout.floats.size() != steps.problem.floats.size()) {
    broken("floats", "the layout places {} floats, and the problem has {}", layout.floats.size(),
           steps.problem.floats.size());
  }
  std::vector<Block> blocks;
  for (const PlacedFloat& placed : layout.floats) {
    const std::size_t index = blocks.size();
    const Float& given = steps.problem.floats[index];
    if (placed.size < 0 || placed.size > std::ssize(given.sizes)) {
      broken("style", "float {} has no size {}", index, placed.size);
    }
    const std::span<const Style> styles = styles_of(given, placed.size);
    const auto style = std::ranges::find(styles, placed.style);
    if (style == styles.end()) {
      broken("style", "float {} does not have the style '{}'", index, name_of(placed.style));
    }
    const Shape& shape = steps.shape(index, placed.size, style - styles.begin());
    const Position top = check_contained(canvas, "float", index, placed, shape.grown.bottom);
    if (!canvas.within_page(placed.column, shape)) {
      broken("containment", "float {} crosses the edge of its page", index);
    }
    if (index > 0 && top < blocks.back().top) {
      broken("order", "float {} stands before float {}", index, index - 1);
    }
    blocks.push_back(
        {index, top, top + canvas.at(shape.columns - 1, shape.grown.bottom),
         canvas.moved(shape.grown, top),
         steps.problem.rules.flush_spans && shape.columns > 1 && given.place != ColumnPlace::any});
  }
  return blocks;
}

void check_floats_apart(const std::vector<Block>& blocks, Length margin) {
  std::vector<Block> near;
  for (const Block& block : blocks) {
    std::erase_if(near, [&](const Block& other) { return other.end + margin <= block.top; });
    for (const Block& other : near) {
      if (block.rect.overlaps(other.rect)) {
        broken("overlap", "float {} overlaps float {}", block.index, other.index);
      }
      if (!block.is_flush && block.rect.overlaps(other.rect, margin)) {
        broken("overlap", "float {} is nearer to float {} than the float_gap of {}", block.index,
               other.index, margin);
      }
    }
    near.push_back(block);
  }
}

void check_lines(const Canvas& canvas, const Layout& layout, const std::vector<Extent>& extents,
                 const std::vector<Block>& blocks) {
  std::vector<Block> near;
  std::vector<Rect> beside;
  auto unseen = blocks.begin();
  Position previous_top = 0;
  Position previous_bottom = 0;
  for (std::size_t index = 0; index < extents.size(); ++index) {
    const PlacedLine& line = layout.lines[index];
    const Extent& run = extents[index];
    const Position top = check_contained(canvas, "line", index, line, run.height);
    if (top < previous_top) broken("order", "line {} stands before line {}", index, index - 1);
    if (top < previous_bottom) broken("overlap", "line {} overlaps line {}", index, index - 1);
    previous_top = top;
    previous_bottom = top + run.height;

    while (unseen != blocks.end() && unseen->top < previous_bottom) near.push_back(*unseen++);
    std::erase_if(near, [&](const Block& block) { return block.end <= top; });
    const Rect stretch = canvas.stretch(top, run.height);
    if (!canvas.holds(stretch, run.width, line.words)) {
      broken("containment", "line {} is {} wide, in a column {} wide", index, run.width,
             canvas.width);
    }
    beside.clear();
    for (const Block& block : near) {
      if (!block.rect.overlaps(stretch)) continue;
      beside.push_back(block.rect);
      const Rect room = canvas.room(beside, stretch);
      if (room.right - room.left < run.width) {
        broken("overlap", "line {} overlaps float {}: it is {} wide, and has a room of {}", index,
               block.index, run.width, std::max<std::int64_t>(0, room.right - room.left));
      }
    }
  }
}

}  // namespace

void check_rectangles(const Steps& steps, const Layout& layout) {
  check_wordings(steps.problem, layout);
  const std::vector<Extent> extents = check_words(steps.text, layout);
  const std::vector<Block> blocks = check_floats(steps, layout);
  check_floats_apart(blocks, steps.problem.rules.float_gap);
  check_lines(steps.canvas, layout, extents, blocks);
}

std::string describe_position(const Canvas& canvas, Position position) {
  return fmt::format("column {}, top {}", canvas.column_of(position), canvas.y_of(position));
}

}  // namespace flotilla::verify
