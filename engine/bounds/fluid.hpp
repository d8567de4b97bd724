// The text as a fluid. However lines break, one of room `w` and height `h` holds words of at most
// (w + widest space) × h in area, so areas bound how far the text must run.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>

#include "engine/model/canvas/shapes.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

using Area = std::int64_t;

class Fluid {
 public:
  /// With other wordings the words to come are not known, and the fluid is left unmeasured.
  Fluid(const Problem& problem, const Text& text, const Shapes& shapes, Budget& budget);

  [[nodiscard]] bool is_measured() const { return !area_before_.empty(); }
  [[nodiscard]] Area before(std::int32_t word) const { return area_before_[word]; }
  [[nodiscard]] Area total() const { return area_before_.back(); }
  /// The area that a unit of height holds in `room`.
  [[nodiscard]] Area width_in(Length room) const { return room + widest_space_; }
  [[nodiscard]] Length tallest_word() const { return tallest_word_; }
  /// The most text that can pass from the placing of a float until the last line that meets it.
  [[nodiscard]] Area most_beside(std::int32_t index) const { return most_beside_[index]; }
  [[nodiscard]] Area most_beside_any() const { return most_beside_any_; }

 private:
  [[nodiscard]] Area text_beside(const Problem& problem, const Shape& shape) const;

  Buffer<Area> area_before_;
  Buffer<Area> most_beside_;
  Area most_beside_any_ = 0;
  Length widest_space_ = 0;
  Length tallest_word_ = 0;
};

}  // namespace flotilla::engine
