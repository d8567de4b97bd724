// The text as a fluid. However lines break, one of room `w` and height `h` holds words of at most
// (w + widest space) × h in area, so areas bound how far the text must run.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>

#include "engine/model/text.hpp"

namespace flotilla::engine {

using Area = std::int64_t;

class Fluid {
 public:
  /// With other wordings the words to come are not known, and the fluid is left unmeasured.
  Fluid(const Problem& problem, const Text& text, Budget& budget);

  [[nodiscard]] bool is_measured() const { return !area_before_.empty(); }
  [[nodiscard]] Area before(std::int32_t word) const { return area_before_[word]; }
  [[nodiscard]] Area total() const { return area_before_.back(); }
  /// The area that a unit of height holds in `room`.
  [[nodiscard]] Area width_in(Length room) const { return room + widest_space_; }

 private:
  Buffer<Area> area_before_;
  Length widest_space_ = 0;
};

}  // namespace flotilla::engine
