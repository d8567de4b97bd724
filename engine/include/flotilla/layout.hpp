// Where every line and float of a problem stands.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>
#include <vector>

namespace flotilla {

/// A rectangle for drawing. Column `c` starts at x = c·(width + gap), or at minus that when columns
/// run right to left; y runs down from the columns' top. Heights are clipped to the column's.
struct Box {
  std::int64_t x = 0;
  Length y = 0;
  Length width = 0;
  Length height = 0;
  bool operator==(const Box&) const = default;
};

struct PlacedLine {
  std::int32_t column = 0;
  Length top = 0;
  std::int32_t first_word = 0;  ///< counted over the chosen wordings
  std::int32_t words = 0;
  bool after_short_column = false;  ///< the column before was ended early to take this step
  Box box;                          ///< the line's whole room, indent and slack included
  bool operator==(const PlacedLine&) const = default;
};

struct PlacedFloat {
  std::int32_t column = 0;  ///< the first column that it touches
  Length top = 0;
  Style style = Style::left;
  std::int32_t size = 0;  ///< 0 for its own size, k for `sizes[k - 1]`
  bool after_short_column = false;
  Box box;  ///< at its own width: neither raised to the column's nor widened over a gap
  bool operator==(const PlacedFloat&) const = default;
};

/// One line of a footnote. It is as wide as its column.
struct PlacedNoteLine {
  std::int32_t column = 0;
  Length top = 0;
  bool operator==(const PlacedNoteLine&) const = default;
};

/// The same lines with their words shared out again, under `Rules::rebreak`.
struct Rebroken {
  Cost cost = 0;                    ///< never above the layout's
  std::vector<std::int32_t> words;  ///< how many each line now takes
  bool operator==(const Rebroken&) const = default;
};

struct Layout {
  Cost cost = 0;
  std::int32_t style_rank = 0;
  std::vector<PlacedLine> lines;
  std::vector<PlacedFloat> floats;
  /// For each paragraph, 0 for its own words or k for `wordings[k - 1]`. Empty if all are 0.
  std::vector<std::int32_t> wordings;
  std::optional<Rebroken> rebroken;
  std::vector<PlacedNoteLine> note_lines;  ///< those of all the notes, in order
  bool operator==(const Layout&) const = default;
};

}  // namespace flotilla
