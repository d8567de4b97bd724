// Solves one arrangement, and again with what its layout teaches, until it breaks no rule.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "latex/plan/search.hpp"

namespace flotilla::latex {

struct Trial {
  PartPlan plan;
  std::vector<int> pages;             ///< of each chunk, from the part's first
  std::vector<std::size_t> missing;   ///< the units that are off their pages
  std::vector<std::size_t> troubled;  ///< those, and the ones that stand where something is wrong
};

/// Adds the engine's expansions to `work`. None if the arrangement cannot be met.
std::optional<Trial> try_arrangement(const Galley& galley, const SearchSetup& setup,
                                     const std::vector<int>& anchors, Arrangement arrangement,
                                     std::int64_t& work);

}  // namespace flotilla::latex
