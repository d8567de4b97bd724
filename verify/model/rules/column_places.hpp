// Rule 15: a float's place in its column.
#pragma once

#include <optional>

#include "verify/model/canvas/canvas.hpp"

namespace flotilla::verify {

/// Where a float stands in the column of `from`, between there and `floor`, if it can.
inline std::optional<Position> place_in_column(const Canvas& canvas, std::span<const Rect> floats,
                                               const Shape& shape, ColumnPlace place,
                                               bool column_has_line, Position from,
                                               Position floor) {
  const Position at_bottom = floor - shape.grown.bottom;
  const bool takes_first =
      place == ColumnPlace::any || (place != ColumnPlace::bottom && !column_has_line);
  if (at_bottom < from || (!takes_first && place == ColumnPlace::top)) return std::nullopt;
  const Position top = canvas.place_float(floats, takes_first ? from : at_bottom, shape);
  return top <= at_bottom ? std::optional(top) : std::nullopt;
}

}  // namespace flotilla::verify
