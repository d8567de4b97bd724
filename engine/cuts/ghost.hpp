// A ghost stands for every layout that was dropped before a cut. Its frontier is not known, so it
// cannot take steps: it drifts over rows and float counts at the ruler's tolls. But every layout
// soon opens a page, or a column that no float reaches into, and there the word and the float count
// say all. So the ghost lands, as a fresh start, at each word where that could happen.
#pragma once

#include <vector>

#include "engine/bounds/toll_bound.hpp"

namespace flotilla::engine {

struct Landing {
  std::int32_t row;
  std::int32_t floats;
  Cost cost;
};

struct Drift {
  std::vector<Landing> landings;
  /// The least cost, surcharge included, at which it may reach the end of the stretch unlanded.
  Cost arrival;
};

/// The row by which a ghost must land if it starts in `row`, with `floats` placed, and places none
/// that spans.
std::int32_t landing_deadline(const Document& document, const Ruler& ruler, std::int32_t row,
                              std::int32_t floats);

/// Follows a ghost that starts at `cost` less its surcharge, for as long as it might end the
/// stretch below `threshold`.
Drift drift(const Document& document, const Ruler& ruler, Stretch stretch, const TollBound& tolls,
            Cost cost, Cost threshold);

}  // namespace flotilla::engine
