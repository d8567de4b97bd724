// The steps of docs/model.md and their penalties, extensions included, written from that page
// alone. The checker, the exhaustive search and the plain baselines all walk these steps.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <span>
#include <vector>

#include "verify/model/canvas.hpp"
#include "verify/model/text.hpp"

namespace flotilla::verify {

/// How the latest line stands, for the rules about how one line follows another.
struct Flow {
  static constexpr Position always_pushed = -1;
  Position left_cursor = 0;  ///< where that line left the cursor
  std::int32_t column = -1;  ///< -1 before the first line
  bool opened_paragraph = false;
  bool heading = false;
  bool joined = false;  ///< to the line before it
  bool pushed = false;
};

/// A partial layout, less its floats and its cost.
struct Point {
  std::int32_t word = 0;  ///< a slot of the Text
  std::int32_t floats = 0;
  Position cursor = 0;
  Flow flow;
};

struct Step {
  enum class Kind : std::uint8_t { place_line, place_float, choose_wording };
  Kind kind = Kind::place_line;
  bool after_short_column = false;
  bool forbidden = false;        ///< it would leave the line before it lone
  std::int32_t words = 0;        ///< of a line
  std::int32_t style_index = 0;  ///< of a float
  std::int32_t alternative = 0;  ///< a float's size, or the wording
  Position top = 0;
  Rect rect;  ///< a line's room, or a float's grown box
  Point to;
  Cost whitespace = 0;
  Cost breaks = 0;
  Cost alternatives = 0;

  /// Everything that it pays, distances aside.
  [[nodiscard]] Cost penalty() const { return whitespace + breaks + alternatives; }
};

class Steps {
 public:
  /// `problem` must be valid, and outlive this.
  explicit Steps(const Problem& problem);

  const Problem& problem;
  const Text text;
  const Canvas canvas;
  /// Whether any rule in force reads the Flow. If none does, it is not kept up.
  const bool follows_flow;

  [[nodiscard]] bool complete(const Point& point) const {
    return point.word == text.end() && point.floats == std::ssize(problem.floats);
  }
  [[nodiscard]] const Shape& shape(std::int32_t index, std::int32_t size,
                                   std::int32_t style_index) const;
  /// The top of the next line.
  [[nodiscard]] Position text_line(const Point& from, std::span<const Rect> floats) const;
  /// Whether the next line would be pushed if it stood at `top`.
  [[nodiscard]] bool pushed(const Point& from, Position top) const;

  /// Replaces `found` by the steps from a partial layout. Always taking the first sets all the text
  /// and then all the floats, which every rule allows.
  void list(const Point& from, std::span<const Rect> floats, std::vector<Step>& found) const;

  /// Forgets what lies before the cursor, and puts the rest in a canonical order.
  void trim(std::vector<Rect>& floats, Position cursor) const;

 private:
  [[nodiscard]] std::int32_t longest_run(std::int32_t first, std::span<const Rect> floats,
                                         Position top) const;
  [[nodiscard]] Step line(const Point& from, std::span<const Rect> floats, Position top,
                          std::int32_t words) const;
  void follow(const Point& from, Step& line) const;
  void add_placements(const Point& from, std::span<const Rect> floats,
                      std::vector<Step>& found) const;
  void add_short_column(const Point& from, std::span<const Rect> floats,
                        std::vector<Step>& found) const;

  std::vector<std::vector<Shape>> shapes_;
};

}  // namespace flotilla::verify
