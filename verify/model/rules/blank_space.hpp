// Rule 18: blank space.
#pragma once

#include <algorithm>

#include "verify/model/canvas/canvas.hpp"

namespace flotilla::verify {

/// How much of one column, from `top` to `end`, has room for a line.
inline Cost blank_between(const Problem& problem, const Canvas& canvas,
                          std::span<const Rect> floats, Position top, Position end) {
  Cost blank = 0;
  while (top < end) {
    const Rect room = canvas.room(floats, canvas.stretch(top, 1));
    Position length = end - top;
    for (const Rect& rect : floats) {
      for (const Length edge : {rect.top, rect.bottom}) {
        if (edge > room.top) length = std::min<Position>(length, edge - room.top);
      }
    }
    if (room.right - room.left >= problem.min_line_width) blank += length;
    top += length;
  }
  return blank;
}

}  // namespace flotilla::verify
