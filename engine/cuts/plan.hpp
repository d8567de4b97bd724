// Where to cut, and with what margins. Any plan gives a proof: a poor one only takes longer.
#pragma once

#include <vector>

#include "engine/bounds/stretch_bound.hpp"
#include "engine/run/search.hpp"
#include "engine/run/workers.hpp"

namespace flotilla::engine {

struct PlannedCut {
  std::int32_t word;
  Cost margin;
};

struct ProofPlan {
  std::vector<PlannedCut> cuts;  ///< none, if no cut would pay
  double gain;                   ///< a forecast of the work without them over the work with them
};

/// For a proof that the search's best layout is optimal. `bound` must cover the whole text.
ProofPlan plan_proof(const Search& search, const Rows& rows, const StretchBound& bound,
                     Workers& workers);

/// For a search without ghosts, among the layouts that stay near the best.
std::vector<PlannedCut> plan_improvement(const Search& search, const Rows& rows,
                                         const StretchBound& bound);

/// For tests: as many as one cut to a paragraph, with margins from 1 to far too much.
std::vector<PlannedCut> plan_at_random(const Search& search, std::uint64_t seed);

}  // namespace flotilla::engine
