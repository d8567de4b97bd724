// Proves a layout optimal segment by segment, and betters it on the way. docs/algorithms.md has the
// method.
#pragma once

#include <span>

#include "engine/cuts/plan.hpp"
#include "engine/cuts/segment_search.hpp"

namespace flotilla::engine {

/// Called now and then, with a forecast of the effort still to come. It may search in turn.
using Pause = std::function<void(std::uint64_t)>;

/// The search's best layout is the first incumbent. The segments are shared among `chains`, and
/// neither the result nor the counts depend on how many threads run those. It gives up and returns
/// false if a pause finds a far better layout, which calls for another plan.
bool prove_in_segments(Search& search, const ProofContext& context,
                       std::span<const PlannedCut> plan, std::size_t chains, const Pause& pause);

}  // namespace flotilla::engine
