#include "engine/model/rules/sections.hpp"

#include <algorithm>

namespace flotilla::engine {

Sections::Sections(const Problem& problem, const Text& text, Budget& budget)
    : problem_(problem), text_(text), hulls_(budget), endings_(budget) {
  if (std::ranges::none_of(problem.floats, is_used_by)) return;
  const std::int32_t places = text.number_of(text.size()) + 1;
  std::fill_n(endings_.extend(places), places, Ending{});
  std::int32_t start = 0;
  for (const Float& source : problem.floats) {
    if (is_used_by(source) && source.section_end) {
      Ending& ending = endings_[*source.section_end];
      const auto index = static_cast<std::int32_t>(hulls_.size());
      ending = {ending.end == 0 ? index : ending.first, index + 1};
    }
    start = std::max(start, source.section_start);
    hulls_.push_back({start, end_of(source)});
  }
  for (std::size_t index = hulls_.size() - 1; index > 0; --index) {
    std::int32_t& end = hulls_[index - 1].earliest_end;
    end = std::min(end, hulls_[index].earliest_end);
  }
}

Cost Sections::price_of_turning(const State& state) const {
  if (!exist()) return 0;
  const std::int32_t number = text_.number_of(state.word);
  Cost price = 0;
  for (std::int32_t k = state.floats; k > 0 && hulls_[k - 1].latest_start > number; --k) {
    const Float& placed = problem_.floats[k - 1];
    if (placed.section_start > number) price += placed.section_penalty;
  }
  for (std::size_t k = state.floats; k < hulls_.size() && hulls_[k].earliest_end < number; ++k) {
    const Float& waiting = problem_.floats[k];
    if (end_of(waiting) < number) price += waiting.section_penalty;
  }
  return price;
}

}  // namespace flotilla::engine
