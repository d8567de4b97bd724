// The paper's lower bounds on what parted floats have still to pay: r(P) is s(P) plus these.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/bounds/fluid.hpp"
#include "engine/model/canvas/canvas.hpp"
#include "engine/model/canvas/state.hpp"

namespace flotilla::engine {

/// Whether a bound is for one partial layout, or must also hold for all that differ from it only in
/// standing lower in the column.
enum class Stands : std::uint8_t { here, here_or_lower };

class Bounds {
 public:
  Bounds(const Problem& problem, const Text& text, const Fluid& fluid, const Shapes& shapes,
         Budget& budget);

  /// r(P) − s(P), less any bound that the problem's extensions make unsound. No float counts for
  /// more than `most`.
  [[nodiscard]] Cost to_come(const State& state, Position most = nowhere,
                             Stands stands = Stands::here) const {
    const std::int32_t refs = text_[state.word].refs;
    if (state.floats > refs) return use_lbw_ ? sum_of_lbw(state, refs, most, stands) : 0;
    if (state.floats < refs) return use_lbf_ ? sum_of_lbf(state, refs, most) : 0;
    return 0;
  }

  /// Over the placed floats from `refs` on, which wait for their references.
  [[nodiscard]] Cost sum_of_lbw(const State& state, std::int32_t refs, Position most = nowhere,
                                Stands stands = Stands::here) const {
    Frontier band = state.frontier;
    canvas_.seek_line(band, text_[state.word]);
    // From lower down, the next column is nearer, and may have room where this one's has none.
    if (stands == Stands::here_or_lower && band.foot != state.frontier.foot) band = state.frontier;
    const Position text_top = band.cursor;
    Area poured = fluid_.before(state.word);
    Cost sum = 0;
    for (std::int32_t waiting = refs; waiting < state.floats;) {
      const auto [width, end] = band_at(band);
      const Area full = band.is_clear() ? fluid_.total() : poured + width * (end - band.cursor);
      for (; waiting < state.floats && references_[waiting].area <= full; ++waiting) {
        const Reference& reference = references_[waiting];
        const Area rest = reference.area - poured;
        const Position level = band.cursor + (rest > 0 ? (rest + width - 1) / width : 0);
        sum +=
            std::min(most, std::max(level - reference.tallest, text_top) - state.frontier.cursor);
      }
      poured = full;
      band.move_to(end, canvas_.height());
    }
    return sum;
  }

  /// Over the unplaced floats before `refs`, whose references wait for them.
  [[nodiscard]] Cost sum_of_lbf(const State& state, std::int32_t refs,
                                Position most = nowhere) const {
    const Frontier& frontier = state.frontier;
    Position left = 0;
    Position right = 0;
    for (const Part& part : frontier) {
      if (part.bottom > frontier.foot) break;
      const Position reach = part.top <= frontier.cursor ? part.bottom - frontier.cursor : 0;
      if (part.bite > 0) left = std::max(left, reach);
      if (part.bite < 0 || part.bite == canvas_.width()) right = std::max(right, reach);
    }
    // Each candidate grows by the same float's height from one k to the next, so only the least of
    // them is carried along.
    Position top = std::min(left, right);
    Position stacked = left + right;
    Cost sum = 0;
    for (std::int32_t waiting = state.floats; waiting < refs; ++waiting) {
      sum += std::min(most, top);
      top = std::min(top + least_height_[waiting], stacked / 2);
      stacked += least_height_[waiting];
    }
    return sum;
  }

 private:
  struct Reference {
    Area area;       // of all words up to and including it
    Length tallest;  // in its paragraph
  };
  struct Band {
    Area width;
    Position end;
  };

  /// The stretch of unchanging room that starts at the cursor, as wide as the fluid finds it.
  [[nodiscard]] Band band_at(const Frontier& frontier) const {
    Length room = canvas_.width();
    Position end = frontier.foot;
    for (const Part& part : frontier) {
      if (part.bottom > frontier.foot) break;
      if (part.bottom <= frontier.cursor) continue;
      const bool covers = part.top <= frontier.cursor;
      room -= covers ? std::abs(part.bite) : 0;
      end = std::min<Position>(end, covers ? part.bottom : part.top);
    }
    return {room >= canvas_.min_line_width() ? fluid_.width_in(room) : 0, end};
  }

  const Text& text_;
  const Fluid& fluid_;
  Canvas canvas_;
  Buffer<Reference> references_;
  Buffer<Length> least_height_;
  bool use_lbw_;
  bool use_lbf_;
};

}  // namespace flotilla::engine
