// A sketch is a chain of steps, from its last column back to its first.
#pragma once

#include <limits>
#include <vector>

#include "latex/plan/fillings.hpp"

namespace flotilla::latex {

inline constexpr Cost unreached = std::numeric_limits<Cost>::max();

/// A column, or the wide floats of a page.
struct Step {
  Cost cost = unreached;
  const Step* before = nullptr;
  const Filling* filling = nullptr;  ///< none at the start
  int end = 0;                       ///< the chunks that have been set
  int page = -1;
  int page_start = 0;  ///< those before its page
};

/// Each is held to its place in the sketch, and given up if it misses there.
std::vector<Unit> units_up_to(const Galley& galley, const Step& last);

}  // namespace flotilla::latex
