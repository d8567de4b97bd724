// One cell of the wavefront: the partial layouts that arrive in it, and those that leave.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/wavefront/groups.hpp"
#include "engine/wavefront/member_store.hpp"

namespace flotilla::engine {

/// What comes of one batch of a cell's groups. Aligned so that threads share no cache line.
struct alignas(64) Departures {
  Records to_next_block;
  Records to_next_float;
  Records past_the_cut;
  MemberStore members;
  Trail::Writer writer;
  Pacer pacer;
  std::uint64_t pushes = 0;
  std::uint64_t expands = 0;
  std::uint64_t steps = 0;  ///< as `expands`, but a bundle counts once
  History best;             ///< of the complete layouts
};

struct Cell {  // NOLINT(bugprone-exception-escape): as for Records
  Cell(std::int32_t float_count, Budget& budget) : floats(float_count), groups(budget) {}

  std::int32_t floats;
  Records arrivals;
  bool is_grouped = false;
  Groups groups;  ///< of the arrivals that are to be extended
  std::vector<Departures> departures;
};

/// Makes what left the cells of one diagonal the arrivals of the next.
void hand_on(std::vector<Cell>& cells, Budget& budget);

}  // namespace flotilla::engine
