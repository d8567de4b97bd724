#include "engine/bounds/fluid.hpp"

namespace flotilla::engine {

Fluid::Fluid(const Problem& problem, const Text& text, Budget& budget) : area_before_(budget) {
  if (text.has_wordings()) return;
  constexpr Area most_area = Area{1} << 62;
  area_before_.reserve(text.size() + 1);
  area_before_.push_back(0);
  for (const Passage& passage : text.passages()) {
    const auto& widths = problem.paragraphs[passage.paragraph].widths;
    for (std::int32_t word = passage.first; word < passage.end; ++word) {
      const Area width = std::min(widths[word - passage.first], problem.column.width);
      // Words past the cap count as having no area, which weakens bounds and keeps them sound.
      area_before_.push_back(
          std::min(most_area, total() + (width + text.space(word)) * text[word].height));
      widest_space_ = std::max(widest_space_, text.space(word));
    }
  }
}

}  // namespace flotilla::engine
