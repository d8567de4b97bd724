// A segment is the text between two cuts, with what has been proved about it: whatever enters at no
// less than `in` says leaves at no less than `out` says. Its merits count from a zero of its own,
// so it stays true whatever becomes of the segments before it.
#pragma once

#include <vector>

#include "engine/bounds/stretch.hpp"
#include "engine/bounds/surcharge.hpp"
#include "engine/cuts/cutset.hpp"

namespace flotilla::engine {

/// A layout's way through one stretch.
struct Piece {
  std::vector<std::uint32_t> start;  ///< its key at the cut
  std::vector<Decision> decisions;
  Merit merit;  ///< what it adds
};

struct Segment {
  /// The word of the link that opens a real history, whose choice is 1 + an index into `in`.
  static constexpr std::int32_t origin = limits::words + 1;

  Segment(const Document& document, const Rows& rows, Stretch words, Cost planned, Budget& budget)
      : stretch(words),
        surcharge(document, rows, words.from),
        planned_margin(planned),
        margin(planned),
        in(budget),
        out(budget),
        links(budget) {}

  /// Its first, as a certificate gives it.
  [[nodiscard]] Cut cut(Cost threshold) const {
    return {stretch.from, threshold, surcharge.list()};
  }
  [[nodiscard]] Key incumbent_key() const { return incumbent.start.data(); }
  /// A cost at this segment's first cut, with its surcharge.
  [[nodiscard]] Cost charged(Key key, Merit merit) const {
    return merit.cost + surcharge.on(state_key::floats(key));
  }
  /// How far a charged cost is above the incumbent's, in a cutset at this segment's first cut.
  [[nodiscard]] Cost above_incumbent(const Cutset& cutset, Cost cost) const {
    return cost - charged(incumbent_key(), cutset.merit_of(incumbent_key()));
  }
  /// The merit at which the incumbent leaves.
  [[nodiscard]] Merit incumbent_out() const {
    return in.merit_of(incumbent_key()) + incumbent.merit;
  }

  Stretch stretch;
  Surcharge surcharge;
  Piece incumbent;
  Cost planned_margin;
  Cost margin;  ///< how far above the incumbent the threshold at its end is to be

  Cutset in;
  Cutset out;
  Buffer<Trail::Link> links;  ///< the histories of `out`
  Cost least_out = 0;         ///< of the charged costs, the ghost's too
  bool is_done = false;
  /// Whether `in`, with `shift` added, is nowhere above the last segment's `out`.
  bool is_linked = false;
  Merit shift;
};

/// One more segment than there are stretches. The last is empty, and its incumbent's key is
/// `complete_key`.
using Segments = std::vector<Segment>;

}  // namespace flotilla::engine
