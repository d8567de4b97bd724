#include "verify/model/walk.hpp"

#include "verify/model/distance.hpp"

namespace flotilla::verify {

Walk::Walk(const Steps& steps) : steps_(steps) { steps.list(point_, floats_, options_); }

void Walk::take(const Step& step) {
  const Canvas& canvas = steps_.canvas;
  const std::int32_t column = canvas.column_of(step.top);
  const Length top = canvas.y_of(step.top);
  std::vector<PlacedLine>& lines = layout_.lines;
  if (!steps_.problem.notes.empty()) place_notes(step);
  if (step.kind == Step::Kind::place_line) {
    const std::int32_t first = lines.empty() ? 0 : lines.back().first_word + lines.back().words;
    index_.slots.push_back(point_.word);
    index_.reference_lines.resize(steps_.text[step.to.word].refs_before, std::ssize(lines));
    lines.push_back(
        {column, top, first, step.words, step.after_short_column, canvas.drawn(step.rect)});
  } else if (step.kind == Step::Kind::place_float) {
    const Shape& shape = steps_.shape(point_.floats, step.alternative, step.style_index);
    layout_.floats.push_back(
        {column, top,
         styles_of(steps_.problem.floats[point_.floats], step.alternative)[step.style_index],
         step.alternative, step.after_short_column,
         canvas.drawn(canvas.moved(shape.own, step.top))});
    layout_.style_rank += step.style_index;
    floats_.push_back(step.rect);
  } else if (step.alternative > 0) {
    layout_.wordings.resize(steps_.problem.paragraphs.size());
    layout_.wordings[steps_.text.passage_at(point_.word).paragraph_index] = step.alternative;
  }
  cost_.whitespace = checked_sum(cost_.whitespace, step.whitespace);
  cost_.breaks = checked_sum(cost_.breaks, step.breaks);
  cost_.alternatives = checked_sum(cost_.alternatives, step.alternatives);

  point_ = step.to;
  steps_.trim(floats_, point_.cursor);
  steps_.list(point_, floats_, options_);
  if (complete()) finish();
}

void Walk::place_notes(const Step& step) {
  const Canvas& canvas = steps_.canvas;
  Point point = point_;
  const auto note_down = [&](std::int64_t column) {
    point.foot = steps_.notes.foot_of(point, floats_, column);
    point.cursor = canvas.at(column, 0);
    layout_.note_lines.resize(steps_.notes.lines_before(point.word) - point.foot.waiting,
                              {static_cast<std::int32_t>(column)});
  };
  std::int64_t column = canvas.column_of(point.cursor);
  while (column < canvas.column_of(step.top)) note_down(++column);
  if (step.kind == Step::Kind::place_line) {
    Step cited = step;
    cited.to.foot = point.foot;
    steps_.notes.cite(point.word, floats_, cited);
    point.word = step.to.word;
    point.foot = cited.to.foot;
    note_down(column);
  }
  while (column < canvas.column_of(step.to.cursor)) note_down(++column);
}

Cost Walk::distance_to(std::int32_t float_index, std::int32_t line) const {
  const PlacedFloat& placed = layout_.floats[float_index];
  return distance(steps_.problem,
                  float_mark(steps_.problem, placed.column, placed.top, placed.box.height),
                  {layout_.lines[line].column, layout_.lines[line].top});
}

void Walk::finish() {
  const Notes& notes = steps_.notes;
  for (Point point = point_; point.foot.waiting > 0;) {
    const std::int32_t column = steps_.canvas.column_of(point.cursor) + 1;
    point.foot = notes.foot_of(point, floats_, column);
    point.cursor = steps_.canvas.at(column, 0);
    layout_.note_lines.resize(notes.lines_before(point.word) - point.foot.waiting, {column});
  }
  notes.stack(layout_.note_lines);
  for (std::int32_t index = 0; index < std::ssize(layout_.floats); ++index) {
    distances_.push_back(distance_to(index, index_.reference_lines[index]));
    cost_.distance = checked_sum(cost_.distance, distances_.back());
  }
  layout_.cost = cost_.total();
}

}  // namespace flotilla::verify
