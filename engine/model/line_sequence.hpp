// Extensions 3 and 4: what a line pays, or whether it is forbidden, for how it follows the last
// one.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>

namespace flotilla::engine {

class LineSequence {
 public:
  /// What a partial layout must remember of its last line, and of what has happened since.
  using Memory = std::uint32_t;
  static constexpr Memory column_left = 1;  ///< the cursor is past the last line's column
  static constexpr Memory pushed = 2;       ///< the cursor is past the next line's free position

  struct Line {
    bool opens_paragraph;
    bool ends_paragraph;
    bool in_heading;
  };

  explicit LineSequence(const Rules& rules) : rules_(rules) {
    // Whatever no rule reads is forgotten, so that it cannot keep equal futures apart.
    if (rules.widow_penalty > 0) read_ |= column_left;
    if (rules.orphan_penalty > 0) read_ |= column_left | last_opened_paragraph;
    if (rules.stranded_heading_penalty > 0) read_ |= column_left | last_in_heading;
    if (rules.split_heading_penalty > 0) read_ |= column_left | pushed | last_in_heading;
    if (rules.no_lone_lines) read_ |= column_left | pushed | last_unjoined | last_pushed;
  }

  /// The first line has no neighbour to be joined to.
  [[nodiscard]] Memory at_start() const { return column_left & read_; }
  [[nodiscard]] Memory noting(Memory memory, Memory event) const {
    return memory | (event & read_);
  }

  /// Whether the last line needs the next to be joined to it.
  [[nodiscard]] static bool may_be_lone(Memory memory) { return (memory & last_unjoined) != 0; }

  /// The price of setting `line` at the cursor, or nothing if that leaves the last line lone.
  [[nodiscard]] std::optional<Cost> price(Memory memory, const Line& line) const {
    const auto has = [memory](Memory facts) { return (memory & facts) != 0; };
    if (!has(column_left | pushed)) return 0;
    if (has(last_unjoined) && has(pushed | last_pushed)) return std::nullopt;
    if (!has(column_left)) return has(last_in_heading) ? rules_.split_heading_penalty : 0;
    return Cost{has(last_in_heading) ? rules_.stranded_heading_penalty : 0} +
           (has(last_opened_paragraph) ? rules_.orphan_penalty : 0) +
           (line.ends_paragraph && !line.opens_paragraph ? rules_.widow_penalty : 0);
  }

  [[nodiscard]] Memory after(Memory memory, const Line& line) const {
    return read_ & (((memory & (column_left | pushed)) != 0 ? last_unjoined : 0) |
                    ((memory & pushed) != 0 ? last_pushed : 0) |
                    (line.opens_paragraph && !line.ends_paragraph ? last_opened_paragraph : 0) |
                    (line.in_heading ? last_in_heading : 0));
  }

 private:
  static constexpr Memory last_opened_paragraph = 4;
  static constexpr Memory last_in_heading = 8;
  static constexpr Memory last_unjoined = 16;
  static constexpr Memory last_pushed = 32;

  const Rules& rules_;
  Memory read_ = 0;
};

}  // namespace flotilla::engine
