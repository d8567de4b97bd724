// Whether a run's time has changed. Machines drift and share their cores, so times count only if
// the two builds took turns on one machine. Each round then gives one ratio of new to old.
#pragma once

#include <vector>

#include "bench/results/grid.hpp"
#include "bench/track/judgement.hpp"

namespace flotilla::bench {

/// Adds each change of time, and a note of what was judged or why nothing was. Both builds finished
/// each pair.
void judge_times(const std::vector<CellPair>& pairs, const Tolerances& tolerances,
                 Judgement& judgement);

}  // namespace flotilla::bench
