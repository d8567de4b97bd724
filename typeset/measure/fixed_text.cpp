#include "typeset/measure/fixed_text.hpp"

#include <algorithm>

namespace flotilla::typeset {
namespace {

Text with_marker(const Block& block) {
  Text text = block.text;
  if (block.marker.empty()) return text;
  const std::string marker = block.marker + "\u00a0";
  text.utf8.insert(0, marker);
  for (Run& run : text.runs) run.end += marker.size();
  text.runs.insert(text.runs.begin(), {.end = marker.size()});
  return text;
}

}  // namespace

FixedText::FixedText(const Workshop& workshop, const std::vector<Block>& blocks, const Type& type,
                     bool aligned) {
  for (const Block& block : blocks) {
    Type own = type;
    own.face.bold = type.face.bold || block.kind == Block::Kind::heading;
    parts_.push_back({{workshop, with_marker(block), own, workshop.runs_right_to_left(block)},
                      aligned ? block.align : Align::start});
  }
}

double FixedText::least_width() const {
  double width = 0;
  for (const Part& part : parts_) width = std::max(width, part.text.widest_word());
  return width;
}

double FixedText::full_width() const {
  double width = 0;
  for (const Part& part : parts_) {
    width = std::max(width, part.text.width_of(0, part.text.words().size()));
  }
  return width;
}

std::vector<Tile> FixedText::lines(double width, double hang) const {
  const double limit = width + 0.01;  // a column made to fit a word must not miss it by rounding
  std::vector<Tile> tiles;
  for (Part part : parts_) {
    part.text.confine(limit - hang);
    const std::vector<Word>& words = part.text.words();
    for (std::size_t first = 0, end = 0; first < words.size(); first = end) {
      const double indent = first > 0 ? hang : 0;
      LineFrame frame{.width = limit - indent, .align = part.align};
      double taken = 0;
      for (; end < words.size() && (end == first || taken + words[end].width <= frame.width);
           ++end) {
        taken += words[end].width + words[end].space;
        frame.height = std::max(frame.height, words[end].height);
      }
      tiles.push_back({.width = width, .height = frame.height});
      tiles.back().drawing.add(part.text.draw_line(first, end - first, frame), {indent, 0});
    }
  }
  return tiles;
}

Tile stacked(std::vector<Tile> tiles) {
  Tile stack;
  for (Tile& tile : tiles) {
    stack.drawing.add(std::move(tile.drawing), {0, stack.height});
    stack.width = std::max(stack.width, tile.width);
    stack.height += tile.height;
  }
  return stack;
}

std::vector<Tile> set_code(const Workshop& workshop, const std::vector<Block>& lines,
                           double width) {
  constexpr double padding = 0.4 * em;
  const Length step = workshop.line / 4;
  const FixedText text(workshop, lines, {{Family::mono}, 0.76, 3 * step}, false);
  // Smaller type is better than broken lines, down to a point.
  const double room = width - 2 * padding;
  const double scale = std::clamp(room / std::max(text.full_width(), 1.0), 0.86, 1.0);
  std::vector<Tile> tiles = text.lines(room / scale, room / 8);
  for (Tile& line : tiles) {
    const double above = &line == &tiles.front() ? step : 0;
    const double below = &line == &tiles.back() ? step : 0;
    Tile tinted{.width = width, .height = above + round_up(line.height, step) + below};
    // A hair more than its height, or viewers show a seam between lines.
    tinted.drawing.fills = {{{0, 0, width, tinted.height + (below > 0 ? 0 : 6)}, colours::tint}};
    tinted.drawing.add(std::move(line.drawing), {padding, above + line.height * (1 - scale) / 2},
                       scale);
    line = std::move(tinted);
  }
  return tiles;
}

}  // namespace flotilla::typeset
