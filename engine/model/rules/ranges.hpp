// Rules 12 and 13: the range of words in which a float stands, and stretches closed to floats.
// Remembers and charges nothing. Forbids a float that is early, and a line while one is due.
#pragma once

#include "engine/model/canvas/state.hpp"
#include "engine/problem/word_ranges.hpp"

namespace flotilla::engine {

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
