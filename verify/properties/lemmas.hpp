// Properties of the search space. Each returns what it found wrong, or an empty string.
#pragma once

#include <string>

#include "verify/properties/subject.hpp"

namespace flotilla::verify {

/// Lemmas 4.1 and 4.3, along a few random paths through the engine's partial layouts: s and r never
/// fall, s <= r, no bound exceeds the path's final cost, and at the end both equal that cost.
std::string penalties_are_monotonic(Subject& subject);

/// The same along every step, and against the best completion of each partial layout. The best
/// completion of the empty layout must be the optimum. It gives up on a large space.
std::string bounds_are_admissible(Subject& subject);

/// Lemma 3.1. It follows every path with all its floats in view, and requires the same least future
/// cost wherever frontiers are equal: the plain baselines', and in the core model the engine's.
std::string frontier_decides_future(Subject& subject);

}  // namespace flotilla::verify
