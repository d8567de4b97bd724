#pragma once

#include <algorithm>

#include "engine/model/canvas/step.hpp"

namespace flotilla::engine {

/// A merit to beat, as a limit on cost alone.
class Ceiling {
 public:
  explicit Ceiling(Merit to_beat) : to_beat_{std::min(to_beat.cost, unbounded - 1), to_beat.rank} {}

  /// The least cost at which a layout of style rank `rank`, or more, does not beat it.
  [[nodiscard]] Cost at(std::int32_t rank) const {
    return to_beat_.cost + (rank < to_beat_.rank ? 1 : 0);
  }

 private:
  Merit to_beat_;
};

}  // namespace flotilla::engine
