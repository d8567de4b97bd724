// Whether a solver whose repeats differ has got worse. Its runs are tested twice: paired by seed,
// which shows a small change in a solver that obeys its seed, and unpaired, which needs fewer
// repeats for a large one.
#pragma once

#include <vector>

#include "bench/track/judgement.hpp"
#include "bench/track/variation.hpp"

namespace flotilla::bench {

/// Adds each change in a random figure, and a note of what was judged.
void judge_distributions(const std::vector<CellPair>& pairs, const Variation& variation,
                         const Tolerances& tolerances, Judgement& judgement);

}  // namespace flotilla::bench
