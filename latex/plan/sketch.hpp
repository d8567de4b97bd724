// A first arrangement, from a rough layout. Unlike the engine, this search keeps an order for each
// type of float, counts pages, and pays once for a float that misses, however far.
#pragma once

#include <vector>

#include "latex/plan/search.hpp"

namespace flotilla::latex {

/// Empty if none was found within the pages that are allowed.
std::vector<Unit> sketch_units(const Galley& galley, const SearchSetup& setup,
                               const std::vector<int>& anchors, double squeeze);

}  // namespace flotilla::latex
