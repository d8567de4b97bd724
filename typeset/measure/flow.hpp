// A passage of running text in plain terms, for something else to draw any line of: the live page.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// Text of one font, look and direction, or a picture.
struct FlowRun {
  /// With no glyphs. Its origin is relative to the middle of the line.
  TextMark mark;
  bool separable = false;
  bool ideographic = false;
  bool struck = false;
  const Tile* picture = nullptr;  ///< at `mark.scale`, it stands for the text, which is U+FFFC
};

struct FlowSyllable {
  std::size_t end_byte = 0;
  double width = 0;
};

struct FlowWord {
  std::size_t end_byte = 0;  ///< its spaces included
  double width = 0;
  double space = 0;
  std::vector<FlowSyllable> syllables;  ///< all but its last
};

/// `Passage::draw_line` has the meanings.
struct FlowFrame {
  double hang = 0;
  double first_indent = 0;
  double bar_below = 0;
  double drop = 0;
  Align align = Align::start;
  bool justify = false;
  bool quoted = false;
  bool right_to_left = false;
  int heading_level = 0;  ///< 0 for what is no heading
};

}  // namespace flotilla::typeset
