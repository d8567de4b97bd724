// Where in the text each float may stand (rules 12 and 13).
#pragma once

#include <flotilla/problem.hpp>
#include <limits>
#include <vector>

namespace flotilla::engine {

/// A float is placed with `first` words placed at least, and before any line that starts at `last`
/// or later. Both are in the problem's numbering, and never fall from one float to the next.
struct WordRange {
  static constexpr std::int32_t endless = std::numeric_limits<std::int32_t>::max();
  std::int32_t first = 0;
  std::int32_t last = endless;
};

/// Each float's range, narrowed by the floats' order and the closed stretches. In a problem that
/// is not valid, some may be empty.
std::vector<WordRange> narrowed_ranges(const Problem& problem);

}  // namespace flotilla::engine
