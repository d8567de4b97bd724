#include "engine/model/bounds.hpp"

namespace flotilla::engine {

// LBW needs to know the words to come, and that a float pays from its top. Both bounds need
// distance to grow along the columns.
Bounds::Bounds(const Problem& problem, const Text& text, const Shapes& shapes, Budget& budget)
    : text_(text),
      canvas_(problem),
      area_before_(budget),
      references_(budget),
      least_height_(budget),
      use_lbw_(!problem.rules.straight_distance && problem.rules.distance_from == Anchor::top &&
               !text.has_wordings()),
      use_lbf_(!problem.rules.straight_distance) {
  for (std::int32_t index = 0; index < shapes.floats(); ++index) {
    least_height_.push_back(std::ranges::min(shapes[index], {}, &Shape::height).height);
  }
  if (use_lbw_) measure_fluid(problem);
}

void Bounds::measure_fluid(const Problem& problem) {
  constexpr std::int64_t most_area = std::int64_t{1} << 62;
  area_before_.reserve(text_.size() + 1);
  area_before_.push_back(0);
  for (const Passage& passage : text_.passages()) {
    const auto& widths = problem.paragraphs[passage.paragraph].widths;
    for (std::int32_t word = passage.first; word < passage.end; ++word) {
      const std::int64_t width = std::min(widths[word - passage.first], canvas_.width());
      // Words past the cap count as having no area, which weakens the bound and keeps it sound.
      area_before_.push_back(std::min(
          most_area, area_before_.back() + (width + text_.space(word)) * text_[word].height));
      widest_space_ = std::max(widest_space_, text_.space(word));
    }
  }
  for (const Float& source : problem.floats) {
    references_.push_back({area_before_[source.ref + 1], text_.passage_of(source.ref).tallest});
  }
}

}  // namespace flotilla::engine
