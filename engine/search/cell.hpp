// One cell of the wavefront: the partial layouts that arrive in it, and those that leave.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/search/records.hpp"

namespace flotilla::engine {

/// What comes of one batch of a cell's records. Aligned so that threads share no cache line.
struct alignas(64) Departures {
  Records to_next_block;
  Records to_next_float;
  Records past_the_cut;
  Trail::Writer writer;
  Pacer pacer;
  std::uint64_t expands = 0;
  History best;  ///< of the complete layouts
};

struct Cell {  // NOLINT(bugprone-exception-escape): as for Records
  Cell(std::int32_t float_count, Budget& budget) : floats(float_count), live(budget) {}

  /// Fills `live`, if that is still to do. Of arrivals with equal keys it keeps one, with the best
  /// history on each side (Lemma 3.1).
  void merge_equals(Budget& budget);

  std::int32_t floats;
  Records arrivals;
  bool is_merged = false;
  Buffer<Record*> live;  ///< the arrivals that are to be extended
  std::vector<Departures> departures;
};

/// Makes what left the cells of one diagonal the arrivals of the next.
void hand_on(std::vector<Cell>& cells, Budget& budget);

}  // namespace flotilla::engine
