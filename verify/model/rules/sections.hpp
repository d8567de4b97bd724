// Rule 22: a float outside its section.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "verify/model/canvas/point.hpp"

namespace flotilla::verify {

inline bool is_early(const Float& each, std::int32_t words) { return words < each.section_start; }
inline bool is_late(const Float& each, std::int32_t words) {
  return each.section_end && words > *each.section_end;
}

/// The floats with a price on their sections, by the word at which each section ends.
class SectionEnds {
 public:
  SectionEnds(const Problem& problem, const Text& text) : text_(text) {
    for (std::int32_t index = 0; index < std::ssize(problem.floats); ++index) {
      const Float& each = problem.floats[index];
      if (each.section_end && each.section_penalty > 0) floats_[*each.section_end].push_back(index);
    }
  }

  [[nodiscard]] std::span<const std::int32_t> at(std::int32_t slot) const {
    const auto found = floats_.empty() ? floats_.end() : floats_.find(text_.number(slot));
    return found == floats_.end() ? std::span<const std::int32_t>() : found->second;
  }
  [[nodiscard]] bool is_last_chance(const Point& point) const {
    const auto ending = at(point.word);
    return !ending.empty() && ending.back() >= point.floats;
  }

 private:
  const Text& text_;
  std::map<std::int32_t, std::vector<std::int32_t>> floats_;
};

/// What a float pays for a step that places it outside its section.
inline Cost price_of_straying(const Rules& rules, const Float& each, const Shape& shape) {
  return rules.page_columns > 0 && shape.columns > 1 ? 0 : each.section_penalty;
}

/// For one turn of a page, with the words and floats of `point` before it.
inline Cost price_of_strays_at_turn(const Problem& problem, const Text& text, const Point& point) {
  const std::int32_t words = text.number(point.word);
  Cost price = 0;
  for (std::int32_t index = 0; const Float& each : problem.floats) {
    const bool is_placed = index++ < point.floats;
    if (is_placed ? is_early(each, words) : is_late(each, words)) price += each.section_penalty;
  }
  return price;
}

}  // namespace flotilla::verify
