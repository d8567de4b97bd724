// A wavefront that keeps only the most promising partial layouts of each diagonal.
#pragma once

#include "engine/bounds/lookahead.hpp"
#include "engine/run/search.hpp"
#include "engine/wavefront/wavefront.hpp"

namespace flotilla::engine {

/// Offers the best layout that a beam of `width` finds, if it beats the search's best. It goes on
/// only while it `is_wanted`.
void run_beam(Search& search, const Lookahead& lookahead, Resources& resources, std::size_t width,
              const std::atomic<bool>& is_wanted = true);

}  // namespace flotilla::engine
