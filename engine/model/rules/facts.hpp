// What the rules remember of the last line and of what has happened since, as bits of one word.
//
// Each file of this folder is a rule of docs/model.md, or a few that belong together. It says what
// the rule remembers, forbids and charges. None moves anything up or charges less than nothing, so
// every bound survives them all. ExtendedModel asks each in turn.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>

namespace flotilla::engine {

using Facts = std::uint32_t;

namespace fact {
inline constexpr Facts column_left = 1;  ///< the cursor is past the last line's column
inline constexpr Facts pushed = 2;       ///< the cursor is past the next line's free position
inline constexpr Facts parted = column_left | pushed;  ///< the next line is not joined to the last

inline constexpr Facts last_opened_paragraph = 1 << 2;
inline constexpr Facts last_in_heading = 1 << 3;
inline constexpr Facts last_unjoined = 1 << 4;
inline constexpr Facts last_pushed = 1 << 5;
inline constexpr Facts last_is_kept = 1 << 6;
inline constexpr Facts break_waits = 1 << 7;
inline constexpr Facts stub_pushed = 1 << 8;
inline constexpr Facts stub_opened_paragraph = 1 << 9;
inline constexpr Facts stub_line = 1 << 10;  ///< the unit of a count
inline constexpr Facts stub_lines = limits::stub_lines * stub_line;
inline constexpr Facts mid_step = 1 << 13;  ///< a half step has brought the cursor to this column
}  // namespace fact

/// The line that is being set.
struct Line {
  const Paragraph& paragraph;
  bool opens_paragraph;
  bool ends_paragraph;
};

}  // namespace flotilla::engine
