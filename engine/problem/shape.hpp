// A float in one style and size: what it takes from each column that it touches.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <flotilla/problem.hpp>

namespace flotilla::engine {

/// A width taken from a column: positive from the left, negative from the right, and the column's
/// own width for all of it.
using Bite = Length;

inline bool clash(Bite a, Bite b, Length column_width) {
  return (a ^ b) >= 0 || std::abs(a - b) > column_width;
}

inline Bite mirror_image(Bite bite, Length column_width) {
  return bite == column_width ? bite : -bite;
}

struct Shape {
  Length height = 0;
  std::int32_t columns = 1;
  Bite first_bite = 0;
  Bite last_bite = 0;
  Length penalty = 0;
  std::int32_t rank = 0;  ///< the style's index in the float's list
  std::int32_t size = 0;  ///< as in PlacedFloat
  Length width = 0;
  Length x = 0;  ///< where it is drawn, from the start of its first column, unmirrored
  std::int32_t mirror_image = -1;  ///< which of its float's shapes is this one on the other side

  /// The bite in the `column`th of its columns.
  [[nodiscard]] Bite bite(std::int32_t column, Length column_width) const {
    if (column == 0) return first_bite;
    return column == columns - 1 ? last_bite : column_width;
  }
};

/// `size` counts as in PlacedFloat, and `rank` is an index into the float's styles.
Shape shape_of(const Problem& problem, const Float& source, std::int32_t size, std::int32_t rank);

/// How many styles a float has at a size, and which the one of a rank is.
std::int32_t styles_at(const Float& source, std::int32_t size);
Style style_at(const Float& source, std::int32_t size, std::int32_t rank);

inline bool fits_a_page(const Shape& shape, const Rules& rules) {
  return rules.page_columns == 0 || shape.columns <= rules.page_columns;
}

}  // namespace flotilla::engine
