// Where the next line and the next float stand, given a frontier.
#pragma once

#include <algorithm>
#include <flotilla/problem.hpp>
#include <limits>

#include "engine/model/canvas/frontier.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

inline constexpr Position nowhere = std::numeric_limits<Position>::max();

class Canvas {
 public:
  explicit Canvas(const Problem& problem)
      : column_(problem.column), min_line_width_(problem.min_line_width) {}

  [[nodiscard]] const Column& column() const { return column_; }
  [[nodiscard]] Length width() const { return column_.width; }
  [[nodiscard]] Length height() const { return column_.height; }
  [[nodiscard]] Length min_line_width() const { return min_line_width_; }

  /// Moves the cursor to the first position where `word` fits alone, and returns the room there.
  Length seek_line(Frontier& frontier, const Word& word) const {
    if (frontier.is_clear()) {
      if (frontier.cursor + word.height > frontier.foot) frontier.move_to(frontier.foot, height());
      return width();
    }
    const Length needed = std::min(std::max(word.width, min_line_width_), width());
    for (;;) {
      Position retry = frontier.foot;
      if (frontier.cursor + word.height <= frontier.foot) {
        const Bites taken = frontier.bites(word.height);
        if (width() - taken.total() >= needed) return width() - taken.total();
        retry = taken.first_bottom;
      }
      frontier.move_to(retry, height());
    }
  }

  /// The longest run from `first`, at a place and in a `room` that `seek_line` found.
  [[nodiscard]] Run fit_line(const Frontier& place, const Text& text, std::int32_t first,
                             Length room) const {
    const Word& word = text[first];
    if (word.full_line.height != word.height) [[unlikely]] {
      return fit_mixed_line(place, text, first, room);
    }
    if (room == width()) return word.full_line;
    const std::int32_t end = text.longest_run(first, room);
    return {end, word.height, text.penalty(first, end, room)};
  }

  /// Where the cursor goes after `run`, which starts at `word`.
  static Position after_line(const Frontier& place, const Word& word, const Run& run) {
    const Length space = run.end == word.passage_end ? word.space_after : 0;
    return std::min(place.cursor + run.height + space, place.foot);
  }

  /// How far down the column must go for a line to be as it is, and to leave the cursor at `after`
  /// in the same column. Its tallest word counts even if a float has kept that word out.
  static Position reach(const Frontier& place, const Word& word, Position after) {
    return std::max(after + 1, place.cursor + word.full_line.height);
  }

  /// Moves the cursor to the first position before `limit` where `shape` can stand, if there is
  /// one; if not, to a position before which it cannot.
  bool seek_float(Frontier& frontier, const Shape& shape, Position limit, Length float_gap) const {
    for (;;) {
      Position retry = frontier.foot;
      if (frontier.cursor + shape.height <= frontier.foot) {
        retry = std::min(retry, clear_of_obstacle(frontier, shape, float_gap));
        if (retry == frontier.cursor) return true;
      }
      if (retry >= limit) {
        frontier.cursor = retry;
        return false;
      }
      frontier.move_to(retry, height(), float_gap);
    }
  }

 private:
  /// The position that clears the first part in the way of `shape` at the cursor, or the cursor.
  [[nodiscard]] Position clear_of_obstacle(const Frontier& frontier, const Shape& shape,
                                           Length float_gap) const {
    std::int32_t column = 0;
    Position shift = 0;
    for (const Part& part : frontier) {
      for (; part.bottom > frontier.foot + shift; shift += height()) {
        if (++column == shape.columns) return frontier.cursor;
      }
      const Position top = frontier.cursor + shift;
      if (part.top < top + shape.height + float_gap && part.bottom + float_gap > top &&
          clash(part.bite, shape.bite(column, width()), width())) {
        return part.bottom + float_gap - shift;
      }
    }
    return frontier.cursor;
  }

  // A taller word may reach a lower float or the column's foot, so the room is taken again for
  // each.
  [[nodiscard, gnu::noinline]] Run fit_mixed_line(Frontier place, const Text& text,
                                                  std::int32_t first, Length room) const {
    Length line_height = text[first].height;
    std::int32_t end = first + 1;
    for (; end < text[first].full_line.end; ++end) {
      const Length taller = std::max(line_height, text[end].height);
      if (place.cursor + taller > place.foot) break;
      const Length narrower = taller == line_height ? room : width() - place.bites(taller).total();
      if (narrower < std::max(min_line_width_, text.width(first, end + 1))) break;
      line_height = taller;
      room = narrower;
    }
    return {end, line_height, text.penalty(first, end, room)};
  }

  Column column_;
  Length min_line_width_;
};

}  // namespace flotilla::engine
