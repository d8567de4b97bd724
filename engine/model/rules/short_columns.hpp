// Rule 2: a column may be ended early.
// Remembers and forbids nothing, and charges for the lines that are lost.
#pragma once

#include "engine/model/canvas/frontier.hpp"

namespace flotilla::engine {

class ShortColumns {
 public:
  explicit ShortColumns(const Rules& rules) : rules_(rules) {}

  /// `rest` is what the column has left from the top of the next line, whose first word is `line`
  /// high.
  [[nodiscard]] bool allows(Position rest, Position line) const { return rest < reach(line); }
  /// The least rest at which it does not.
  [[nodiscard]] Position reach(Position line) const {
    return line * (rules_.short_column_lines + 1);
  }
  [[nodiscard]] Cost price(Position rest, Position line) const {
    return rest / line * rules_.short_column_penalty;
  }

 private:
  const Rules& rules_;
};

}  // namespace flotilla::engine
