// The geometry of docs/model.md, on a plain list of rectangles. Nothing here is mirrored.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <flotilla/layout.hpp>
#include <flotilla/problem.hpp>
#include <span>

#include "verify/model/canvas/text.hpp"

namespace flotilla::verify {

/// Distance along the columns.
using Position = std::int64_t;

struct Rect {
  std::int64_t left = 0;
  std::int64_t right = 0;
  Length top = 0;
  Length bottom = 0;
  auto operator<=>(const Rect&) const = default;

  /// With `margin`, as if this were that much longer at its top and its bottom.
  [[nodiscard]] bool overlaps(const Rect& other, Length margin = 0) const {
    return left < other.right && other.left < right && top - margin < other.bottom &&
           other.top < bottom + margin;
  }
};

/// A float of one size in one style, whose first column is column 0.
struct Shape {
  Rect own;
  Rect grown;  ///< what it keeps from text and other floats
  std::int32_t columns = 0;
};

/// The deepest bites into a stretch of a column. A float that takes all of it counts on both sides.
struct Bites {
  Length left = 0;
  Length right = 0;
};

class Canvas {
 public:
  explicit Canvas(const Problem& problem);

  const Length width;
  const Length height;
  const std::int64_t pitch;  ///< from one column's left edge to the next's

  [[nodiscard]] std::int64_t column_of(Position position) const { return position / height; }
  [[nodiscard]] Length y_of(Position position) const { return position % height; }
  [[nodiscard]] Position at(std::int64_t column, Length y) const { return column * height + y; }
  [[nodiscard]] Position next_column(Position position) const {
    return at(column_of(position) + 1, 0);
  }

  /// `size` is as in PlacedFloat.
  [[nodiscard]] Shape shape(const Float& of, std::int32_t size, Style style) const;
  /// A rectangle of column 0, moved to a position.
  [[nodiscard]] Rect moved(const Rect& rect, Position to) const;
  /// The whole width of a column, from a position down.
  [[nodiscard]] Rect stretch(Position top, Length length) const {
    return moved({0, width, 0, length}, top);
  }
  [[nodiscard]] Box drawn(const Rect& rect) const;

  [[nodiscard]] Bites bites(std::span<const Rect> floats, const Rect& stretch) const;
  /// What the bites leave of a stretch. Its width may be negative.
  [[nodiscard]] Rect room(std::span<const Rect> floats, const Rect& stretch) const;
  /// The lowest bottom of the floats that touch a column, or 0.
  [[nodiscard]] Length lowest(std::span<const Rect> floats, std::int64_t column) const;
  /// Whether a run of words may stand in a room.
  [[nodiscard]] bool holds(const Rect& room, std::int64_t run_width, std::int32_t words) const;

  /// The first position, from the cursor on, where a word fits alone.
  [[nodiscard]] Position place_word(std::span<const Rect> floats, Position cursor,
                                    const Extent& word) const;
  /// The same for a float, which must not be wider than a page.
  [[nodiscard]] Position place_float(std::span<const Rect> floats, Position cursor,
                                     const Shape& shape) const;
  [[nodiscard]] bool within_page(std::int64_t column, const Shape& shape) const;

 private:
  const Problem& problem_;
};

/// Size 0 is the float's own.
FloatSize size_of(const Float& of, std::int32_t size);
/// A size with a style of its own has only that one.
std::span<const Style> styles_of(const Float& of, std::int32_t size);

}  // namespace flotilla::verify
