// Whether the algorithm that leads the standings has beaten another, or only ties with it.
#pragma once

#include <cstdint>

#include "bench/scores/ratios.hpp"
#include "bench/scores/standings.hpp"

namespace flotilla::bench {

enum class Lead : std::uint8_t { tie, proofs, layouts, cost, time };

/// Each ratio is the other's over the leader's.
struct Contest {
  Ratio time;
  Ratio penalised;
  Ratio cost;
  Lead lead = Lead::tie;
};

Contest contest(const Grid& grid, const Standing& leader, const Standing& other);

}  // namespace flotilla::bench
