// Rules 12 and 13: the range of words in which a float stands, and stretches closed to floats.
// Remembers and charges nothing. Forbids a float that is early, and a line while one is due.
#pragma once

#include <limits>
#include <vector>

#include "engine/model/state.hpp"

namespace flotilla::engine {

/// A float is placed with `first` words placed at least, and before any line that starts at `last`
/// or later. Both are in the problem's numbering, and never fall from one float to the next.
struct WordRange {
  static constexpr std::int32_t endless = std::numeric_limits<std::int32_t>::max();
  std::int32_t first = 0;
  std::int32_t last = endless;
};

/// Each float's range, narrowed by the floats' order and the closed stretches. In a problem that
/// is not valid, some may be empty.
std::vector<WordRange> narrowed_ranges(const Problem& problem);

class Ranges {
 public:
  Ranges(const Problem& problem, const Text& text, Budget& budget);

  static bool are_used_by(const Problem& problem);

  WordRange operator[](std::int32_t index) const {
    return ranges_.empty() ? WordRange{} : ranges_[index];
  }
  /// How many floats must be placed before a line starts at `word`.
  [[nodiscard]] std::int32_t least_floats(std::int32_t word) const {
    return sites_.empty() ? 0 : sites_[word].least_floats;
  }
  /// How many floats may be placed before `word` is.
  [[nodiscard]] std::int32_t most_floats(std::int32_t word) const {
    return sites_.empty() ? floats_ : sites_[word].most_floats;
  }
  /// Whether a float step may come just before `word`.
  [[nodiscard]] bool is_open(std::int32_t word) const {
    return sites_.empty() || sites_[word].is_open;
  }

  [[nodiscard]] bool is_due(const State& state) const {
    return state.floats < least_floats(state.word);
  }
  [[nodiscard]] bool admits_float(const State& state) const {
    return state.floats < most_floats(state.word) && is_open(state.word);
  }

 private:
  struct Site {
    std::int32_t least_floats;
    std::int32_t most_floats;
    bool is_open;
  };

  std::int32_t floats_;
  Buffer<WordRange> ranges_;  // both empty if the rules are not used
  Buffer<Site> sites_;
};

}  // namespace flotilla::engine
