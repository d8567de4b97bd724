// Rules 18 and 23: prices on blank space and on holes.
// Remembers and forbids nothing, and charges for what is skipped where a line could have stood.
#pragma once

#include <algorithm>

#include "engine/model/canvas/canvas.hpp"

namespace flotilla::engine {

class BlankSpace {
 public:
  BlankSpace(const Rules& rules, const Canvas& canvas)
      : canvas_(canvas),
        rate_(rules.blank_penalty),
        hole_height_(std::max(1, rules.hole_height)),
        hole_penalty_(rules.hole_penalty) {}

  /// For skipping from the cursor to `end`, which is no later than its column's foot.
  [[nodiscard]] Cost price(const Frontier& frontier, Position end) const {
    if (rate_ == 0 && hole_penalty_ == 0) return 0;
    if (frontier.is_clear()) {
      const Position skipped = std::max<Position>(0, end - frontier.cursor);
      return price_of(skipped, skipped);
    }
    Position blank = 0;
    Position empty = 0;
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
      if (room == canvas_.width()) empty += bottom - top;
    }
    return price_of(blank, empty);
  }

 private:
  /// `blank` has room for a line, and `empty` has no float at all.
  [[nodiscard]] Cost price_of(Position blank, Position empty) const {
    return blank * rate_ + (empty >= hole_height_ ? hole_penalty_ : 0);
  }

  const Canvas& canvas_;
  Length rate_;
  Length hole_height_;
  Length hole_penalty_;
};

}  // namespace flotilla::engine
