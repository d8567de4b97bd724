#include "verify/certificate/rows.hpp"

#include <algorithm>

#include "verify/model/rules/sections.hpp"

namespace flotilla::verify {

bool Rows::apply_to(const Problem& problem) {
  const auto has_wordings = [](const Paragraph& each) { return !each.wordings.empty(); };
  return !problem.rules.straight_distance && problem.rules.distance_from == Anchor::top &&
         std::ranges::none_of(problem.paragraphs, has_wordings);
}

Rows::Rows(const Steps& steps) : steps_(steps) {
  const Text& text = steps.text;
  std::int64_t width = 0;  // from the latest marker to this word
  for (std::int32_t word = 0; word < text.end(); ++word) {
    row_of_.push_back(std::ssize(markers_));
    if (word > 0) width += text[word - 1].space + text[word].width;
    if (word > text.passage_at(word).begin && width <= steps.canvas.width) continue;
    markers_.push_back(word);
    tops_.push_back(tops_.back() + text[word].height);
    width = text.extent(word, 1).width;
  }
  row_of_.push_back(std::ssize(markers_));
  markers_.push_back(text.end());
  for (const Float& each : steps.problem.floats) floats_.push_back(study(each));
}

Rows::FloatFacts Rows::study(const Float& each) const {
  FloatFacts facts;
  for (std::int32_t size = 0; size <= std::ssize(each.sizes); ++size) {
    const FloatSize given = size_of(each, size);
    for (std::int32_t style = 0; style < std::ssize(styles_of(each, size)); ++style) {
      const Shape& shape = steps_.shape(std::ssize(floats_), size, style);
      if (!steps_.canvas.within_page(0, shape)) continue;
      const bool is_free = each.style_penalties.empty() || given.style;
      const Cost penalty = given.penalty + (is_free ? 0 : each.style_penalties[style]);
      const bool blocks = shape.grown.left <= 0 && shape.grown.right >= steps_.canvas.width;
      facts.least_penalty = std::min(facts.least_penalty, penalty);
      facts.least_penalty_astray =
          std::min(facts.least_penalty_astray,
                   penalty + price_of_straying(steps_.problem.rules, each, shape));
      facts.least_blocked = std::min(facts.least_blocked, blocks ? shape.grown.bottom : 0);
      facts.span = std::max(facts.span, shape.columns);
    }
  }
  facts.widest_so_far = std::max(facts.span, widest_span(std::ssize(floats_)));
  return facts;
}

Cost Rows::least_parted(std::int32_t row, std::int32_t floats) const {
  const Text& text = steps_.text;
  return std::max(
      {0, text[first_word(row)].refs_before - floats, floats - text[marker(row)].refs_before});
}

Cost Rows::line_cost(std::int32_t row, std::int32_t floats) const {
  const Ranges& ranges = steps_.ranges;
  if (floats < ranges.due(first_word(row)) || floats > ranges.allowed(marker(row))) return never;
  return length(row, row + 1) * least_parted(row + 1, floats);
}

Cost Rows::float_cost(std::int32_t row, std::int32_t index) const {
  const Float& each = steps_.problem.floats[index];
  const FloatFacts& facts = floats_[index];
  const bool strays = is_early(each, marker(row)) || is_late(each, first_word(row));
  return (strays ? facts.least_penalty_astray : facts.least_penalty) +
         facts.least_blocked * least_parted(row, index + 1);
}

std::int32_t Rows::reach(std::int32_t row, std::int32_t columns) const {
  const Text& text = steps_.text;
  for (; columns > 0; --columns) {
    for (Position depth = 0; marker(row) < text.end(); ++row) {
      depth += length(row, row + 1);
      if (depth > steps_.canvas.height) break;
      const Passage& passage = text.passage_at(marker(row));
      if (marker(row + 1) == passage.end) depth += passage.paragraph->space_after;
    }
  }
  return row;
}

}  // namespace flotilla::verify
