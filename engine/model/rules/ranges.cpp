#include "engine/model/rules/ranges.hpp"

#include <algorithm>

namespace flotilla::engine {

bool Ranges::are_used_by(const Problem& problem) {
  const auto has_range = [](const Float& each) { return each.earliest > 0 || each.latest; };
  const auto closes = [](const Paragraph& each) {
    return each.no_float_within || each.no_float_after;
  };
  return std::ranges::any_of(problem.floats, has_range) ||
         std::ranges::any_of(problem.paragraphs, closes);
}

Ranges::Ranges(const Problem& problem, const Text& text, Budget& budget)
    : floats_(static_cast<std::int32_t>(problem.floats.size())), ranges_(budget), sites_(budget) {
  if (!are_used_by(problem)) return;
  for (const WordRange& range : narrowed_ranges(problem)) ranges_.push_back(range);
  const auto add_site = [&](std::int32_t number, bool is_open) {
    const auto reached = [&](std::int32_t WordRange::* end, std::int32_t count) {
      // Another wording starts its paragraph again, so the count may have to fall.
      while (count > 0 && ranges_[count - 1].*end > number) --count;
      while (count < floats_ && ranges_[count].*end <= number) ++count;
      return count;
    };
    const Site last = sites_.empty() ? Site{} : sites_.back();
    sites_.push_back({reached(&WordRange::last, last.least_floats),
                      reached(&WordRange::first, last.most_floats), is_open});
  };
  sites_.reserve(text.size() + 1);
  for (const Passage& passage : text.passages()) {
    const Paragraph& paragraph = problem.paragraphs[passage.paragraph];
    add_site(passage.first_number, passage.paragraph == 0 || !(&paragraph)[-1].no_float_after);
    for (std::int32_t word = passage.first + 1; word < passage.end; ++word) {
      add_site(text.number_of(word), !paragraph.no_float_within);
    }
  }
  add_site(text.number_of(text.size()), true);
}

}  // namespace flotilla::engine
