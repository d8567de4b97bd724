// A lower bound on the whitespace penalties to come, which r(P) ignores. In a long document they
// are most of the cost, and without them the early pages are pruned against the whole document's
// budget.
//
// Away from floats, lines are full width and their penalties are forced. So a backward pass sets
// the text in full lines, but may skip for nothing any stretch that one float could stand beside,
// if it pays that float's least distance from there to its reference. Every real layout maps to
// such a path at no higher cost, and r(P) counts none of what the path pays.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/bounds/bounded_document.hpp"
#include "engine/bounds/stretch.hpp"

namespace flotilla::engine {

class WhitespaceBound {
 public:
  /// It counts only what is paid within `stretch`.
  WhitespaceBound(const BoundedDocument& document, Stretch stretch, Budget& budget);

  /// May be added to r(P). It is not monotonic, so it suits `sweep` and not A*.
  [[nodiscard]] Cost to_come(const State& state) const {
    const Entry& entry = entries_[state.word - first_word_];
    const Cost bound = state.frontier.is_clear() ? entry.from_clear : entry.from_beside_floats;
    // The table would charge a waiting float for distance that r(P) has counted already, so each is
    // granted its skip free.
    const Cost waiting = std::max(0, text_[state.word].refs - state.floats);
    return std::max<Cost>(0, bound - waiting * most_saved_by_a_skip_);
  }

 private:
  struct Entry {
    Cost from_clear = 0;
    Cost from_beside_floats = 0;
  };

  const Text& text_;
  std::int32_t first_word_;
  Buffer<Entry> entries_;
  Cost most_saved_by_a_skip_ = 0;
};

}  // namespace flotilla::engine
