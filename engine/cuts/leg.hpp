// A leg is a stretch, with what has been proved about it: whatever enters at no less than `in` says
// leaves at no less than `out` says. Its merits count from a zero of its own, so it stays true
// whatever becomes of the legs before it.
//
// The guide is the best layout so far, and an anchor is the state in which it passes a cut.
#pragma once

#include <vector>

#include "engine/bounds/stretch.hpp"
#include "engine/bounds/surcharge.hpp"
#include "engine/cuts/crossing.hpp"

namespace flotilla::engine {

/// A layout's way through one stretch.
struct Piece {
  std::vector<std::uint32_t> start;  ///< its key at the cut
  std::vector<Decision> decisions;
  Merit merit;  ///< what it adds
};

struct Leg {
  /// The word of the link that opens a real history, whose choice is 1 + an index into `in`.
  static constexpr std::int32_t origin = limits::words + 1;

  Leg(const Document& document, const Ruler& ruler, Stretch words, Budget& budget)
      : stretch(words),
        surcharge(document, ruler, words.from),
        in(budget),
        out(budget),
        links(budget) {}

  [[nodiscard]] Key anchor() const { return guide.start.data(); }
  /// A cost at this leg's first cut, with its surcharge.
  [[nodiscard]] Cost charged(Key key, Merit merit) const {
    return merit.cost + surcharge.on(state_key::floats(key));
  }
  /// How far a charged cost is above the anchor's, in a crossing at this leg's first cut.
  [[nodiscard]] Cost above_anchor(const Crossing& crossing, Cost cost) const {
    return cost - charged(anchor(), crossing.merit_of(anchor()));
  }
  /// The merit at which the guide leaves.
  [[nodiscard]] Merit guide_out() const { return in.merit_of(anchor()) + guide.merit; }

  Stretch stretch;
  Surcharge surcharge;
  Piece guide;
  Cost margin = 0;  ///< how far above the guide the threshold at its end is to be

  Crossing in;
  Crossing out;
  Buffer<Trail::Link> links;  ///< the histories of `out`
  Cost least_out = 0;         ///< of the charged costs, the ghost's too
  bool is_done = false;
  /// Whether `in`, with `shift` added, is nowhere above the last leg's `out`.
  bool is_linked = false;
  Merit shift;
};

/// One more leg than there are stretches. The last is empty, and its anchor is `complete_key`.
using Legs = std::vector<Leg>;

}  // namespace flotilla::engine
