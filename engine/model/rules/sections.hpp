// Rule 22: the price of a float that strays from its section.
// Remembers and forbids nothing. Charges as such a float is placed, and at each turn of a page, and
// lets a float go however far on from its section's end.
#pragma once

#include "engine/model/canvas/shapes.hpp"
#include "engine/model/canvas/state.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

class Sections {
 public:
  Sections(const Problem& problem, const Text& text, Budget& budget);

  static bool is_used_by(const Float& source) { return source.section_penalty > 0; }
  [[nodiscard]] bool exist() const { return !hulls_.empty(); }

  /// Whether float `index` is outside its section at every word from `first` to `last`.
  [[nodiscard]] bool excludes(std::int32_t index, std::int32_t first, std::int32_t last) const {
    const Float& source = problem_.floats[index];
    return last < source.section_start || first > end_of(source);
  }
  /// What a shape pays for standing there. On a page, one that spans columns is beside all the
  /// text.
  [[nodiscard]] Cost price_outside(std::int32_t index, const Shape& shape) const {
    const bool is_let_off = shape.columns > 1 && problem_.rules.page_columns > 0;
    return is_let_off ? 0 : problem_.floats[index].section_penalty;
  }

  [[nodiscard]] Cost price_of_placing(const State& from, const Shape& shape) const {
    if (!exist()) return 0;
    const std::int32_t number = text_.number_of(from.word);
    return excludes(from.floats, number, number) ? price_outside(from.floats, shape) : 0;
  }
  [[nodiscard]] Cost price_of_turning(const State& state) const;

  /// The floats whose sections end just before a word: the first, and one past the last.
  struct Ending {
    std::int32_t first = 0;
    std::int32_t end = 0;
  };
  [[nodiscard]] Ending ending_at(std::int32_t word) const {
    return exist() ? endings_[text_.number_of(word)] : Ending{};
  }
  /// Whether the next line would take some unplaced float out of its section.
  [[nodiscard]] bool is_last_chance(const State& state) const {
    return state.floats < ending_at(state.word).end;
  }

 private:
  /// Sections need not be in order, so these say where the search for strays may stop.
  struct Hull {
    std::int32_t latest_start;  // of this float and those before it
    std::int32_t earliest_end;  // of this float and those after it
  };

  static std::int32_t end_of(const Float& source) {
    return source.section_end.value_or(limits::words);
  }

  const Problem& problem_;
  const Text& text_;
  Buffer<Hull> hulls_;  // both empty if the rule is not used
  Buffer<Ending> endings_;
};

}  // namespace flotilla::engine
