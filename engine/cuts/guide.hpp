// What a proof by cuts reads off the best layout so far.
#pragma once

#include "engine/cuts/leg.hpp"

namespace flotilla::engine {

/// What that layout has paid and placed on entering each row, and last of all at its end.
struct Trace {
  Buffer<Cost> paid;
  Buffer<std::int32_t> floats;
};

Trace trace_guide(const Search& search, const Ruler& ruler);

/// Gives each leg its piece of that layout.
void share_out_guide(const Search& search, Legs& legs);

}  // namespace flotilla::engine
