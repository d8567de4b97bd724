// Mirror images. While the next float may take either side, a frontier and its image allow mirrored
// steps at the same price. So one state stands for both, with a direct and a mirrored history, and
// one expansion serves the two. Their style ranks differ, and so may their futures, which is why
// neither is discarded.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/model/canvas/frontier.hpp"

namespace flotilla::engine {

inline bool is_own_image(const Frontier& frontier, Length column_width) {
  for (const Part& part : frontier) {
    if (part.bite != column_width) return false;
  }
  return true;
}

/// Of a frontier and its image, the one whose first side part is on the left is written down.
inline bool leans_right(const Frontier& frontier, Length column_width) {
  for (const Part& part : frontier) {
    if (part.bite != column_width) return part.bite < 0;
  }
  return false;
}

/// Turns a key that ends with `count` parts into that of its mirror image.
inline void mirror_parts(std::uint32_t* key, std::uint32_t count, Length column_width) {
  Part* end = reinterpret_cast<Part*>(key + key_length(key));
  for (Part* part = end - count; part != end; ++part) {
    part->bite = mirror_image(part->bite, column_width);
  }
}

/// Puts the last `count` parts of a key in order, as a mirror image may have left them out of it.
inline void sort_parts(std::uint32_t* key, std::uint32_t count) {
  Part* end = reinterpret_cast<Part*>(key + key_length(key));
  std::sort(end - count, end, [](const Part& a, const Part& b) { return a.precedes(b); });
}

}  // namespace flotilla::engine
