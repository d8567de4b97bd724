// A lower bound on what is paid from a row and a float count to the end of a stretch, surcharge
// included: the cheapest order of markers and floats, at their relaxed costs. It sees floats that
// are not yet referred to, and so the price of a crowd that must stand in single file.
#pragma once

#include "engine/bounds/stretch.hpp"
#include "engine/bounds/surcharge.hpp"

namespace flotilla::engine {

class RelaxedBound {
 public:
  RelaxedBound(const Document& document, const Rows& rows, Stretch stretch, Budget& budget);

  [[nodiscard]] Cost from(std::int32_t row, std::int32_t floats) const {
    const Band& band = bands_[row - first_row_];
    return table_[band.start + std::clamp(floats, band.least, band.most) - band.least];
  }

 private:
  /// The float counts that a row tabulates. Each end stands for all the counts beyond it too.
  struct Band {
    std::int32_t least;
    std::int32_t most;
    std::size_t start;
  };

  std::int32_t first_row_;
  Buffer<Band> bands_;
  Buffer<Cost> table_;
};

}  // namespace flotilla::engine
