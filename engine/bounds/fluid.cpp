#include "engine/bounds/fluid.hpp"

namespace flotilla::engine {

Fluid::Fluid(const Problem& problem, const Text& text, const Shapes& shapes, Budget& budget)
    : area_before_(budget), most_beside_(budget) {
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
    tallest_word_ = std::max(tallest_word_, passage.tallest);
  }
  for (std::int32_t index = 0; index < shapes.floats(); ++index) {
    Area most = 0;
    for (const Shape& shape : shapes[index]) most = std::max(most, text_beside(problem, shape));
    most_beside_.push_back(most);
    most_beside_any_ = std::max(most_beside_any_, most);
  }
}

Area Fluid::text_beside(const Problem& problem, const Shape& shape) const {
  const Length room = problem.column.width - (shape.columns == 1 ? std::abs(shape.first_bite) : 0);
  if (room < problem.min_line_width) return 0;
  const Area length =
      Area{shape.columns - 1} * problem.column.height + shape.height + tallest_word_;
  return width_in(room) * length;
}

}  // namespace flotilla::engine
