// The cursor, and the parts of floats that lie after it.
//
// A Frontier is a view: its parts live in a key or in a Parts list, and it counts positions from
// the top of whichever column those were written for. Setting a line therefore copies nothing.
// `pack` writes the one canonical form, relative to the cursor's own column.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <flotilla/problem.hpp>

#include "engine/memory/key.hpp"
#include "engine/model/canvas/shapes.hpp"

namespace flotilla::engine {

using Position = std::int64_t;

/// What one float takes of one column. Keys hold these as they are, hence `may_alias`.
struct [[gnu::may_alias]] Part {
  std::int32_t top;
  std::int32_t bottom;
  Bite bite;

  /// The canonical order. Passed parts come first, and a column's parts stay together.
  [[nodiscard]] bool precedes(const Part& other) const {
    return bottom != other.bottom ? bottom < other.bottom : bite < other.bite;
  }
};
static_assert(sizeof(Part) == key_stride * sizeof(std::uint32_t));

using Parts = boost::container::small_vector<Part, 12>;

/// What floats take from a stretch of a column.
struct Bites {
  Length left = 0;
  Length right = 0;
  Position first_bottom = 0;  ///< the room cannot grow before here

  [[nodiscard]] Length total() const { return left + right; }
};

struct Frontier {
  Position cursor = 0;
  Position foot = 0;  ///< of the cursor's column, so always after the cursor
  const Part* first = nullptr;
  const Part* last = nullptr;

  [[nodiscard]] const Part* begin() const { return first; }
  [[nodiscard]] const Part* end() const { return last; }
  [[nodiscard]] bool is_clear() const { return first == last; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(last - first); }
  [[nodiscard]] Length y(Length column_height) const {
    return static_cast<Length>(cursor - foot + column_height);
  }

  /// A passed part is kept for `float_gap` more, unless its column is left.
  void move_to(Position position, Length column_height, Length float_gap = 0) {
    cursor = position;
    while (foot <= position) foot += column_height;
    const Position passed = std::max(position - float_gap, foot - column_height);
    while (first != last && first->bottom <= passed) ++first;
  }

  /// Over the `height` below the cursor, which must end within the column.
  [[nodiscard]] Bites bites(Length height) const {
    Bites taken{.first_bottom = foot};
    for (const Part* part = first; part != last && part->bottom <= foot; ++part) {
      const bool meets = part->top < cursor + height && part->bottom > cursor;
      const Bite bite = meets ? part->bite : 0;
      taken.left = std::max(taken.left, bite);
      taken.right = std::max(taken.right, -bite);
      taken.first_bottom = std::min(taken.first_bottom, meets ? part->bottom : foot);
    }
    return taken;
  }

  /// The frontier once `shape` stands at the cursor. Its parts are written to `storage`.
  Frontier with(const Shape& shape, const Column& column, Parts& storage) const {
    const auto origin = static_cast<std::int32_t>(is_clear() ? 0 : foot - column.height);
    const Length top = y(column.height);
    storage.resize(size() + shape.columns, boost::container::default_init);
    Part* out = storage.data();
    const Part* old = first;
    const auto copy_old = [&] {
      *out++ = {old->top - origin, old->bottom - origin, old->bite};
      ++old;
    };
    for (std::int32_t index = 0; index < shape.columns; ++index) {
      const std::int32_t part_top = top + index * column.height;
      const Part added{part_top, part_top + shape.height, shape.bite(index, column.width)};
      while (old != last && Part{0, old->bottom - origin, old->bite}.precedes(added)) copy_old();
      *out++ = added;
    }
    while (old != last) copy_old();
    return {top, column.height, storage.data(), out};
  }

  /// Writes `size()` parts. How far above the cursor a part began makes no difference to the
  /// future.
  void pack(Length column_height, std::uint32_t* out) const {
    const Position origin = foot - column_height;
    for (const Part& part : *this) {
      *out++ = static_cast<std::uint32_t>(part.top <= cursor ? 0 : part.top - origin);
      *out++ = static_cast<std::uint32_t>(part.bottom - origin);
      *out++ = static_cast<std::uint32_t>(part.bite);
    }
  }
};

}  // namespace flotilla::engine
