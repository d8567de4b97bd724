// Rules 18 and 23: blank space and holes.
#pragma once

#include <algorithm>

#include "verify/model/canvas/canvas.hpp"

namespace flotilla::verify {

/// For skipping one column from `top` to `end`.
inline Cost price_of_skipping(const Problem& problem, const Canvas& canvas,
                              std::span<const Rect> floats, Position top, Position end) {
  Cost blank = 0;
  Cost untouched = 0;
  while (top < end) {
    const Rect room = canvas.room(floats, canvas.stretch(top, 1));
    Position length = end - top;
    for (const Rect& rect : floats) {
      for (const Length edge : {rect.top, rect.bottom}) {
        if (edge > room.top) length = std::min<Position>(length, edge - room.top);
      }
    }
    if (room.right - room.left >= problem.min_line_width) blank += length;
    if (room.right - room.left == canvas.width) untouched += length;
    top += length;
  }
  const Rules& rules = problem.rules;
  const bool is_hole = untouched > 0 && untouched >= rules.hole_height;
  return blank * rules.blank_penalty + (is_hole ? rules.hole_penalty : 0);
}

}  // namespace flotilla::verify
