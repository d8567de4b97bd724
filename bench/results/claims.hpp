// A run that calls its layout optimal, or gives a lower bound, makes a claim. This tests it.
#pragma once

#include <cstdint>
#include <string>

#include "bench/results/result.hpp"

namespace flotilla::bench {

struct Row;

/// From the best news to the worst.
enum class ClaimState : std::uint8_t {
  none,       ///< the run claims nothing
  certified,  ///< a checked certificate bears it out
  confirmed,  ///< another search of ours does, now or on record
  claimed,    ///< it is our own, and has no second witness
  unchecked,  ///< it is someone else's, and our search stopped short of it
  refuted,    ///< a better layout exists, or the checker refuses its own
};

struct Claim {
  ClaimState state = ClaimState::none;
  std::string refutation;  ///< in words that follow the run's name
};

/// The run is one of the row's.
Claim test_claim(const Row& row, const Result& run);

}  // namespace flotilla::bench
