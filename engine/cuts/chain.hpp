// Proves a layout optimal leg by leg, and betters it on the way. docs/algorithms.md has the method.
#pragma once

#include <span>

#include "engine/cuts/leg_run.hpp"
#include "engine/cuts/plan.hpp"

namespace flotilla::engine {

/// Called now and then, with a forecast of the expansions still to come. It may search in turn.
using Pause = std::function<void(std::uint64_t)>;

/// The search's best layout is the first guide. The legs are shared among `lanes`, and neither the
/// result nor the counts depend on how many threads run those. It gives up and returns false if a
/// pause finds a far better layout, which calls for another plan.
bool run_chain(Search& search, const Ground& ground, std::span<const PlannedCut> plan,
               std::size_t lanes, const Pause& pause);

}  // namespace flotilla::engine
