#include "engine/bounds/rows.hpp"

#include "engine/model/canvas/distance.hpp"

namespace flotilla::engine {

bool Rows::can_measure(const Document& document) {
  return document.text.size() > 0 && !document.text.has_wordings() &&
         measures_between_tops(document.problem.rules);
}

Rows::Rows(const Document& document, Budget& budget)
    : sections_(document.sections), rows_(budget), row_of_(budget), floats_(budget) {
  const Text& text = document.text;
  row_of_.reserve(text.size() + 1);
  Position top = 0;
  for (std::int32_t marker = 0;; marker = text[marker].full_line.end) {
    const auto first = static_cast<std::int32_t>(row_of_.size());
    std::fill_n(row_of_.extend(marker + 1 - first), marker + 1 - first, rows_.size());
    bool may_land = true;
    for (std::int32_t word = first; word <= marker; ++word) may_land &= document.may_cut_at(word);
    rows_.push_back({top, marker, text[first].refs, text[marker].refs,
                     document.ranges.least_floats(first), document.ranges.most_floats(marker),
                     may_land});
    if (marker == text.size()) break;
    top += text[marker].height;
  }
  rows_.push_back(rows_.back());
  measure_columns(document);
  measure_floats(document);
}

// The space after a paragraph counts here, though not in `length`: a column's foot can cut it
// short, but between two lines of one column it is whole.
void Rows::measure_columns(const Document& document) {
  const auto space_before = [&](std::int32_t row) -> Position {
    const Word& last = document.text[marker(row) - 1];
    return last.passage_end == marker(row) ? last.space_after : 0;
  };
  std::int32_t end = 0;
  Position spaces = 0;
  for (std::int32_t row = 0; row < count(); ++row) {
    end = std::max(end, row + 1);
    for (; end < count(); ++end) {
      if (length(row, end + 1) + spaces + space_before(end) > document.canvas.height()) break;
      spaces += space_before(end);
    }
    rows_[row].after_a_column = end;
    if (end > row + 1) spaces -= space_before(row + 1);
  }
}

void Rows::measure_floats(const Document& document) {
  for (std::int32_t index = 0; index < document.shapes.floats(); ++index) {
    FloatFacts facts{limits::length * Cost{2}, limits::length * Cost{3}, limits::length, 1, 1};
    for (const Shape& shape : document.shapes[index]) {
      const bool blocks = shape.first_bite == document.canvas.width();
      facts.penalty = std::min<Cost>(facts.penalty, shape.penalty);
      facts.penalty_outside =
          std::min(facts.penalty_outside, shape.penalty + sections_.price_outside(index, shape));
      facts.blocked = std::min<Position>(facts.blocked, blocks ? shape.height : 0);
      facts.span = std::max(facts.span, shape.columns);
    }
    facts.widest_span = std::max(facts.span, widest_span_before(index));
    floats_.push_back(facts);
  }
}

}  // namespace flotilla::engine
