#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// Part of a formula, drawn from the left end of its baseline. It is as high and deep as its ink.
struct MathBox {
  Drawing drawing;
  double width = 0;
  double ascent = 0;
  double descent = 0;
  double italic_correction = 0;     ///< how far its top leans out on the right
  std::optional<double> accent_at;  ///< where an accent's middle goes, if not at its own

  double height() const { return ascent + descent; }

  /// Grows to hold `part`, with its origin at `at`.
  void add(MathBox part, Point at) {
    width = std::max(width, at.x + part.width);
    ascent = std::max(ascent, part.ascent - at.y);
    descent = std::max(descent, part.descent + at.y);
    drawing.add(std::move(part.drawing), at);
  }

  void lower(double distance) {
    drawing.add(std::exchange(drawing, {}), {0, distance});
    ascent -= distance;
    descent += distance;
  }
};

}  // namespace flotilla::typeset
