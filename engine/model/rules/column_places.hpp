// Rule 15: floats that stand only at a column's top or bottom.
// Remembers whether the cursor's column has a line, and forbids every other place.
#pragma once

#include <algorithm>

#include "engine/model/canvas.hpp"
#include "engine/model/rules/facts.hpp"

namespace flotilla::engine {

class ColumnPlaces {
 public:
  ColumnPlaces(const Problem& problem, const Canvas& canvas)
      : canvas_(canvas), float_gap_(problem.rules.float_gap) {
    if (std::ranges::any_of(problem.floats, is_used_by)) reads_ = fact::column_left;
  }

  static bool is_used_by(const Float& source) { return source.place != ColumnPlace::any; }
  static ColumnPlace place_of(const Float& source, const Shape& shape) {
    return shape.size > 0 && source.sizes[shape.size - 1].style ? ColumnPlace::any : source.place;
  }
  [[nodiscard]] Facts reads() const { return reads_; }

  /// Moves the cursor to where `shape` can stand in the cursor's column, above `floor`, if
  /// anywhere.
  bool seek(Frontier& frontier, const Shape& shape, ColumnPlace place, bool has_line,
            Position floor) const {
    const Position lowest = floor - shape.height;
    if (lowest < frontier.cursor || (place == ColumnPlace::top && has_line)) return false;
    if (place == ColumnPlace::bottom || (place == ColumnPlace::edge && has_line)) {
      frontier.move_to(lowest, canvas_.height(), float_gap_);
    }
    return canvas_.seek_float(frontier, shape, lowest + 1, float_gap_,
                              [](Position) { return true; });
  }

 private:
  const Canvas& canvas_;
  Length float_gap_;
  Facts reads_ = 0;
};

}  // namespace flotilla::engine
