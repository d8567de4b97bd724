#pragma once

#include <cstddef>
#include <vector>

#include "typeset/graphics/drawing.hpp"

namespace flotilla::typeset {

/// Glyphs that stand for some bytes of a mark's text, and only together.
struct Cluster {
  std::size_t first_glyph = 0;
  std::size_t end_glyph = 0;
  std::size_t first_byte = 0;
  std::size_t end_byte = 0;
};

/// In the order of reading.
inline std::vector<Cluster> clusters_of(const TextMark& mark) {
  std::vector<Cluster> clusters;
  for (std::size_t i = 0; i < mark.glyphs.size(); ++i) {
    const std::size_t byte = mark.glyphs[i].byte;
    if (clusters.empty() || clusters.back().first_byte != byte) {
      if (!clusters.empty()) clusters.back().end_byte = byte;
      clusters.push_back({i, i, byte, mark.utf8.size()});
    }
    ++clusters.back().end_glyph;
  }
  return clusters;
}

}  // namespace flotilla::typeset
