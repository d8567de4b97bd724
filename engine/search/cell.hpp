// One cell of the wavefront: the partial layouts that arrive in it, and those that leave.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/search/records.hpp"

namespace flotilla::engine {

/// Aligned so that two threads never write to one cache line.
struct alignas(64) Cell {
  Cell(std::int32_t float_count, Budget& budget)
      : floats(float_count),
        by_line(budget),
        by_float(budget),
        to_next_block(budget),
        to_next_float(budget) {}

  [[nodiscard]] std::size_t arrivals() const { return by_line.count() + by_float.count(); }

  template <class Use>
  void for_each_live(Use use) {
    for (Records* records : {&by_line, &by_float}) {
      records->for_each([&](Record& record, std::size_t) {
        if (record.is_live()) use(record);
      });
    }
  }

  /// Of arrivals with equal keys, keeps one, with the best history on each side (Lemma 3.1).
  void merge_equals(Budget& budget);

  std::int32_t floats;
  Records by_line;
  Records by_float;
  Records to_next_block;
  Records to_next_float;
  bool is_merged = false;
  Trail::Writer writer;
  std::uint64_t expands = 0;
  History best;  ///< of the complete layouts that have arrived
};

/// Makes what left the cells of one diagonal the arrivals of the next.
void hand_on(std::vector<Cell>& cells, Budget& budget);

}  // namespace flotilla::engine
