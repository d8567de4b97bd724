// What a model tells a search about a step, and what a search may ask of a model.
#pragma once

#include <cstdint>
#include <limits>

#include "engine/model/canvas/canvas.hpp"
#include "engine/model/canvas/choice.hpp"

namespace flotilla::engine {

inline constexpr Cost unbounded = std::numeric_limits<Cost>::max();

struct Step {
  Choice choice;
  Position top = 0;             ///< counted as in the parent's frontier
  std::int32_t first_word = 0;  ///< this and `run` describe a line
  Run run;
  /// For a float in the cursor's column, how much lower the cursor could be with the float still
  /// in that column. It is negative for one that a rule has put on the foot.
  Position spare = nowhere;
};

/// Which steps a search has a use for. A model may leave the others out.
struct Wanted {
  Cost float_penalty_below = unbounded;
  /// The frontier is its own mirror image, so a float on the left stands for one on the right.
  bool is_left_enough = false;
  /// Where every step would start by leaving the column, take a half step in their place: it only
  /// moves the cursor to the next column's top. Many partial layouts become equal there, and can
  /// share the other half.
  bool half_steps = false;
};

/// The next line of a partial layout whose steps all stay in the cursor's column.
///
/// Such steps read the column only so far down. They are therefore the same, at the same price,
/// for a partial layout that differs only in standing up to `spare` lower. The one exception is a
/// float, which a lower one may lack, or may stand on the foot.
struct LineInColumn {
  Position top;
  Position after;  ///< where it leaves the cursor
  Position spare;
  Cost price;
  Run run;
};

/// From `least` to `most` lower than some partial layout, both included.
struct Drops {
  Position least = 0;
  Position most = -1;
};

}  // namespace flotilla::engine
