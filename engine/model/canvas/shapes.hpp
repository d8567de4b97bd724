#pragma once

#include <algorithm>
#include <span>

#include "engine/memory/buffer.hpp"
#include "engine/problem/shape.hpp"

namespace flotilla::engine {

/// Every shape that each float may take, in order of preference.
class Shapes {
 public:
  Shapes(const Problem& problem, Budget& budget);

  [[nodiscard]] std::int32_t floats() const {
    return static_cast<std::int32_t>(starts_.size()) - 1;
  }
  std::span<const Shape> operator[](std::int32_t index) const {
    return {shapes_.begin() + starts_[index], shapes_.begin() + starts_[index + 1]};
  }

  /// Whether every shape of float `index` has a mirror image, or no such float is left.
  [[nodiscard]] bool is_symmetric(std::int32_t index) const {
    return index >= floats() || std::ranges::none_of((*this)[index], [](const Shape& shape) {
             return shape.mirror_image < 0;
           });
  }

 private:
  Buffer<Shape> shapes_;
  Buffer<std::int32_t> starts_;
};

}  // namespace flotilla::engine
