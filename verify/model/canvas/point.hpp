// A partial layout less its floats and its cost, and a step from one to the next.
#pragma once

#include <cstdint>

#include "verify/model/canvas/canvas.hpp"

namespace flotilla::verify {

/// How the latest line stands, for the rules about what follows it.
struct Flow {
  static constexpr Position always_pushed = -1;
  Position left_cursor = 0;  ///< where that line left the cursor
  std::int32_t column = -1;  ///< -1 before the first line
  bool opened_paragraph : 1 = false;
  bool heading : 1 = false;
  bool joined : 1 = false;  ///< to the line before it
  bool pushed : 1 = false;
  bool break_waits : 1 = false;  ///< for the floats that are due
  bool kept : 1 = false;         ///< with the next line or float
  /// The stretch of joined lines that it ends, while that could be a stub.
  bool stretch_pushed : 1 = false;
  bool stretch_opened_paragraph : 1 = false;
  std::uint8_t stretch_lines = 0;
};

/// The notes of one column.
struct Foot {
  Length height = 0;         ///< the whole column's if its notes go on, and it did not cite them
  std::int32_t waiting = 0;  ///< lines that are cited and have no place yet
  bool operator==(const Foot&) const = default;
};

/// The least and greatest depth of the page's earlier columns, once one is ended for balance.
struct Depths {
  Length least = 0;
  Length most = 0;
  bool operator==(const Depths&) const = default;
};

struct Point {
  std::int32_t word = 0;  ///< a slot of the Text
  std::int32_t floats = 0;
  Position cursor = 0;
  Flow flow;
  Foot foot;  ///< of the cursor's column
  Depths depths;
};

struct Step {
  enum class Kind : std::uint8_t { place_line, place_float, choose_wording };
  Kind kind = Kind::place_line;
  bool after_short_column = false;
  bool forbidden = false;         ///< it leaves the line before it lone, or as below
  bool leaves_last_page = false;  ///< on which a column was ended for balance
  std::int32_t words = 0;         ///< of a line
  std::int32_t style_index = 0;   ///< of a float
  std::int32_t alternative = 0;   ///< a float's size, or the wording
  Position top = 0;
  Rect rect;  ///< a line's room, or a float's grown box
  Point to;
  Cost whitespace = 0;
  Cost breaks = 0;
  Cost alternatives = 0;

  /// Everything that it pays, distances aside.
  [[nodiscard]] Cost penalty() const { return whitespace + breaks + alternatives; }
};

}  // namespace flotilla::verify
