// Rule 18: a price on blank space.
// Remembers and forbids nothing, and charges for each unit skipped where a line could have stood.
#pragma once

#include <algorithm>

#include "engine/model/canvas/canvas.hpp"

namespace flotilla::engine {

class BlankSpace {
 public:
  BlankSpace(const Rules& rules, const Canvas& canvas)
      : canvas_(canvas), rate_(rules.blank_penalty) {}

  /// For skipping from the cursor to `end`, which is no later than its column's foot.
  [[nodiscard]] Cost price(const Frontier& frontier, Position end) const {
    if (rate_ == 0) return 0;
    if (frontier.is_clear()) return std::max<Position>(0, end - frontier.cursor) * rate_;
    Position blank = 0;
    for (Position top = frontier.cursor, bottom = 0; top < end; top = bottom) {
      Length room = canvas_.width();
      bottom = end;
      for (const Part& part : frontier) {
        if (part.bottom <= top) continue;
        const bool covers = part.top <= top;
        room -= covers ? std::abs(part.bite) : 0;
        bottom = std::min<Position>(bottom, covers ? part.bottom : part.top);
      }
      if (room >= canvas_.min_line_width()) blank += bottom - top;
    }
    return blank * rate_;
  }

 private:
  const Canvas& canvas_;
  Length rate_;
};

}  // namespace flotilla::engine
