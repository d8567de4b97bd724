// A* by a bound of the caller's, in place of the paper's.
#pragma once

#include <flotilla/solve.hpp>
#include <functional>

#include "engine/memory/key.hpp"
#include "engine/model/canvas/choice.hpp"

namespace flotilla::engine {

/// What a partial layout has still to pay at least. Past `limits::cost` it is a dead end.
using GivenBound = std::function<Cost(Key key, Merit paid)>;

/// As `solve`, for "astar-r" or "window-N". The status and the lower bound are only as true as
/// `bound` is. If that is seen to fall along a step, they claim nothing.
Solution solve_by_bound(const Problem& problem, std::string_view algorithm, const Options& options,
                        const GivenBound& bound);

}  // namespace flotilla::engine
