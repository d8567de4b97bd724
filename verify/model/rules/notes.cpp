#include "verify/model/rules/notes.hpp"

#include <algorithm>

namespace flotilla::verify {

Notes::Notes(const Problem& problem, const Text& text, const Canvas& canvas)
    : problem_(problem), text_(text), canvas_(canvas) {
  for (const Note& note : problem.notes) {
    for (const Length height : note.heights) {
      heights_.push_back(std::min(height, canvas.height - problem.rules.note_gap));
    }
    ends_.push_back(std::ssize(heights_));
  }
}

Foot Notes::filled(Foot foot, std::int32_t cited_lines, Length highest) const {
  while (foot.waiting > 0) {
    const Length more =
        heights_[cited_lines - foot.waiting] + (foot.height > 0 ? 0 : problem_.rules.note_gap);
    if (canvas_.height - foot.height - more < highest) break;
    foot = {foot.height + more, foot.waiting - 1};
  }
  return foot;
}

Foot Notes::foot_of(const Point& point, std::span<const Rect> floats, std::int64_t column) const {
  Foot foot = point.foot;
  for (std::int64_t each = canvas_.column_of(point.cursor) + 1; each <= column; ++each) {
    if (foot.waiting == 0) return {};
    foot = filled({0, foot.waiting}, lines_before(point.word), canvas_.lowest(floats, each));
    if (foot.waiting > 0) foot.height = canvas_.height;
  }
  return foot;
}

Cost Notes::cite(std::int32_t first_slot, std::span<const Rect> floats, Step& line) const {
  Cost cost = 0;
  Foot& foot = line.to.foot;
  for (std::int32_t note = text_[first_slot].notes_before; note < text_[line.to.word].notes_before;
       ++note) {
    const std::int32_t lines = std::ssize(problem_.notes[note].heights);
    foot = filled({foot.height, foot.waiting + lines}, ends_[note + 1],
                  std::max(line.rect.bottom, canvas_.lowest(floats, canvas_.column_of(line.top))));
    if (foot.waiting >= lines) {
      cost += problem_.rules.late_note_penalty;
    } else if (foot.waiting > 0) {
      cost += problem_.rules.split_note_penalty;
    }
  }
  return cost;
}

bool Notes::may_wait_at(std::int32_t slot) const {
  if (heights_.empty()) return false;
  if (text_.passages().size() > problem_.paragraphs.size()) return true;
  const std::int32_t cited = text_[slot].notes_before;
  if (cited == 0) return false;
  std::int64_t area = std::int64_t{canvas_.width} * canvas_.height;
  for (std::int32_t word = problem_.notes[cited - 1].ref + 1; word < slot && area >= 0; ++word) {
    area -= text_.area(word, canvas_.width);
  }
  return area >= 0;
}

void Notes::stack(std::vector<PlacedNoteLine>& lines) const {
  PlacedNoteLine below{-1, 0};
  for (std::size_t index = lines.size(); index-- > 0; below = lines[index]) {
    lines[index].top =
        (lines[index].column == below.column ? below.top : canvas_.height) - heights_[index];
  }
}

}  // namespace flotilla::verify
