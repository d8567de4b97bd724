// How one algorithm stands to another, and how sure that is.
#pragma once

#include <cstdint>

#include "bench/scores/ratios.hpp"
#include "bench/scores/standings.hpp"

namespace flotilla::bench {

/// Where a program lies in memory, and what ran before it, move all its times by a few percent.
inline constexpr double least_clear_lead = 1.05;

/// A slight difference is certain, but may be under 5%. Equal is within 5%.
enum class Margin : std::uint8_t {
  better,
  slightly_better,
  equal,
  undecided,
  slightly_worse,
  worse
};

/// Of the top of a ratio, by its interval or its span.
Margin margin_of(const Ratio& ratio);

/// What decides: the first of these in which the two differ. A study's own measure is `stat` unless
/// it is cost or time.
enum class Ground : std::uint8_t { proofs, layouts, cost, time, stat };

/// Each ratio is the other's over the baseline's, and the margin is the other's.
struct Contest {
  Ratio time;
  Ratio penalised;
  Ratio cost;
  Ratio measured;  ///< in a study with a measure
  Ground ground = Ground::time;
  Margin margin = Margin::undecided;
  Ratio deciding;              ///< that of the ground, if it has one
  bool are_too_quick = false;  ///< so that the shift of a time shows in their ratio
};

Contest contest(const Grid& grid, const Standing& baseline, const Standing& other);

}  // namespace flotilla::bench
