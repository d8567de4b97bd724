// What a proof in segments reads off the incumbent: the best layout so far.
#pragma once

#include "engine/bounds/stretch_bound.hpp"
#include "engine/cuts/segment.hpp"

namespace flotilla::engine {

/// How the incumbent enters a row.
struct Passing {
  Cost paid;
  Cost sure_to_pay;  ///< in all, as far as the bound can tell there
  std::int32_t floats;
};

/// For each row, and last of all for the incumbent's end.
using Trace = Buffer<Passing>;

/// `bound` must cover the whole text.
Trace trace_incumbent(const Search& search, const Rows& rows, const StretchBound& bound);

/// Gives each segment its piece of the incumbent.
void share_out_incumbent(const Search& search, Segments& segments);

}  // namespace flotilla::engine
