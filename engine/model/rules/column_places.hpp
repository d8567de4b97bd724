// Rules 15, 24 and 26: floats that stand only at a column's top or bottom.
// Remembers whether the cursor's column has a line, and forbids every other place.
#pragma once

#include <algorithm>

#include "engine/model/canvas/step.hpp"
#include "engine/model/rules/facts.hpp"

namespace flotilla::engine {

class ColumnPlaces {
 public:
  ColumnPlaces(const Problem& problem, const Canvas& canvas, const Shapes& shapes)
      : canvas_(canvas),
        shapes_(shapes),
        float_gap_(problem.rules.float_gap),
        flush_spans_(problem.rules.flush_spans),
        has_limits_(std::ranges::any_of(
            problem.floats, [](const Float& source) { return source.top_limit.has_value(); })),
        floats_(problem.floats) {
    if (std::ranges::any_of(floats_, has_place)) reads_ = fact::column_left;
  }

  static bool has_place(const Float& source) { return source.place != ColumnPlace::any; }
  [[nodiscard]] bool is_used_by(std::int32_t index) const {
    return reads_ != 0 && has_place(floats_[index]);
  }
  [[nodiscard]] ColumnPlace place_of(std::int32_t index, const Shape& shape) const {
    if (!is_used_by(index)) return ColumnPlace::any;
    const Float& source = floats_[index];
    return shape.size > 0 && source.sizes[shape.size - 1].style ? ColumnPlace::any : source.place;
  }
  [[nodiscard]] Facts reads() const { return reads_; }

  /// Moves the cursor to where `shape` can stand in the cursor's column, above `floor`, if
  /// anywhere.
  bool seek(Frontier& frontier, const Shape& shape, ColumnPlace place, bool has_line,
            Position floor) const {
    const Position lowest = floor - shape.height;
    if (lowest < frontier.cursor || (place == ColumnPlace::top && has_line)) return false;
    if (is_flush(shape, place)) {
      if (!needs_the_foot(place, has_line) && seek_under_spans(frontier, shape, lowest))
        return true;
      if (place == ColumnPlace::top || floor != frontier.foot) return false;
      frontier.move_to(lowest, canvas_.height(), float_gap_);
    } else if (needs_the_foot(place, has_line)) {
      frontier.move_to(lowest, canvas_.height(), float_gap_);
    }
    return canvas_.seek_float(frontier, shape, lowest + 1, float_gap_);
  }

  /// Whether float `index`, where `seek` found it at a column's top, is too far down.
  [[nodiscard]] bool is_past_its_limit(std::int32_t index, ColumnPlace place,
                                       const Frontier& found) const {
    const std::optional<Length>& limit = floats_[index].top_limit;
    return limit && place != ColumnPlace::any && found.y(canvas_.height()) > *limit;
  }

  [[nodiscard]] bool may_read_the_top() const { return flush_spans_ || has_limits_; }

  /// Whether float `index` may need to be near the column's top, which a lower layout is not.
  [[nodiscard]] bool reads_the_top(std::int32_t index, bool has_line) const {
    if (has_line) return false;
    if (floats_[index].top_limit) return true;
    return flush_spans_ && std::ranges::any_of(shapes_[index], [&](const Shape& shape) {
             return is_flush(shape, place_of(index, shape));
           });
  }

  /// `Step::spare` for a place that `seek` found.
  static Position spare(const Frontier& found, const Shape& shape, ColumnPlace place, bool has_line,
                        Position floor) {
    return needs_the_foot(place, has_line) ? -1 : floor - (found.cursor + shape.height);
  }

  /// How far below `cursor` a layout may be if float `index`, standing on `floor`, is to have its
  /// top at or after that layout's cursor, and before the place where its next line would end.
  [[nodiscard]] Drops drops_to_the_foot(std::int32_t index, bool has_line, Position cursor,
                                        Position after_line, Position floor) const {
    Drops drops{nowhere, -1};
    for (const Shape& shape : shapes_[index]) {
      if (!needs_the_foot(place_of(index, shape), has_line)) continue;
      drops.least = std::min(drops.least, floor - shape.height - after_line + 1);
      drops.most = std::max(drops.most, floor - shape.height - cursor);
    }
    return drops;
  }

 private:
  static bool needs_the_foot(ColumnPlace place, bool has_line) {
    return place == ColumnPlace::bottom || (place == ColumnPlace::edge && has_line);
  }

  [[nodiscard]] bool is_flush(const Shape& shape, ColumnPlace place) const {
    return flush_spans_ && shape.columns > 1 && place != ColumnPlace::any;
  }

  /// Tries the one place at the top: just under all that the following column holds. It keeps no
  /// gap there, since text would run in it.
  bool seek_under_spans(Frontier& frontier, const Shape& shape, Position lowest) const {
    const Length height = canvas_.height();
    Position top = frontier.foot - height;
    for (const Part& part : frontier) {
      if (part.bottom > frontier.foot && part.bottom <= frontier.foot + height) {
        top = part.bottom - height;
      }
    }
    if (top < frontier.cursor || top > lowest) return false;
    Frontier place = frontier;
    place.move_to(top, height, float_gap_);
    if (!canvas_.seek_float(place, shape, top + 1, 0)) return false;
    frontier = place;
    return true;
  }

  const Canvas& canvas_;
  const Shapes& shapes_;
  Length float_gap_;
  bool flush_spans_;
  bool has_limits_;
  const std::vector<Float>& floats_;
  Facts reads_ = 0;
};

}  // namespace flotilla::engine
