// Rules 15, 24 and 26: a float's place in its column.
#pragma once

#include <algorithm>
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

/// The same for a float that must be flush with the top or the foot.
inline std::optional<Position> flush_place(const Canvas& canvas, std::span<const Rect> floats,
                                           const Shape& shape, ColumnPlace place,
                                           bool column_has_line, Position from, Position floor) {
  const std::int64_t column = canvas.column_of(from);
  if (place != ColumnPlace::bottom && !column_has_line && canvas.within_page(column, shape)) {
    const Length above = canvas.lowest(floats, column + 1);
    const Position top = canvas.at(column, above);
    const auto is_in_the_way = [&](const Rect& other) {
      return other.overlaps(canvas.moved(shape.grown, top));
    };
    if (top >= from && top + shape.grown.bottom <= floor &&
        std::ranges::none_of(floats, is_in_the_way))
      return top;
  }
  if (place == ColumnPlace::top || floor < canvas.next_column(from)) return std::nullopt;
  return place_in_column(canvas, floats, shape, ColumnPlace::bottom, true, from, floor);
}

/// Then its column counts as one that has a line.
inline bool is_too_far_down(const Float& given, std::int64_t height_in_column) {
  return given.top_limit.value_or(height_in_column) < height_in_column;
}

}  // namespace flotilla::verify
