// What a layout is charged at a cut for the floats that it has placed ahead of their references.
//
// Bounds count only up to a cut, so without this, placing a distant float just before one would
// look free. Any charge that grows with the float count is sound, since a ghost is let off it.
// Half of the distance still to come prunes such layouts and leaves their ghosts no better off.
// A certificate gives the charges, so they can be retuned here alone.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "engine/bounds/rows.hpp"

namespace flotilla::engine {

class Surcharge {
 public:
  /// On nothing.
  Surcharge() = default;
  Surcharge(const Document& document, const Rows& rows, std::int32_t cut)
      : refs_(document.text[cut].refs) {
    for (std::int32_t early = 0; early < most_charged; ++early) {
      sums_[early + 1] = sums_[early];
      if (refs_ + early >= document.shapes.floats()) continue;
      const std::int32_t ref = document.problem.floats[refs_ + early].ref;
      const std::int32_t row = rows.row_of(cut);
      sums_[early + 1] += rows.length(row, std::max(row, rows.row_of(ref) - 1)) / 2;
    }
  }

  [[nodiscard]] Cost on(std::int32_t floats) const {
    return sums_[std::clamp(floats - refs_, 0, most_charged)];
  }
  /// As a Cut gives them.
  [[nodiscard]] std::vector<Cost> list() const {
    return {sums_.begin() + 1, std::find(sums_.begin() + 1, sums_.end(), sums_.back()) + 1};
  }

 private:
  static constexpr std::int32_t most_charged = 4;

  std::int32_t refs_ = 0;
  std::array<Cost, most_charged + 1> sums_{};
};

}  // namespace flotilla::engine
