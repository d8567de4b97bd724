#include "verify/oracles/plain_bounds.hpp"

#include <algorithm>

namespace flotilla::verify {
namespace {

/// A stretch over which the room stays the same. Past the last float it has no end.
struct Band {
  std::int64_t width = 0;
  Length length = 0;
  bool endless = true;
};

Band band_at(const Steps& steps, std::span<const Rect> floats, Position top, Length widest_space) {
  const Rect here = steps.canvas.stretch(top, 1);
  const Rect room = steps.canvas.room(floats, here);
  Band band{0, steps.canvas.height - here.top};
  if (room.right - room.left >= steps.problem.min_line_width) {
    band.width = room.right - room.left + widest_space;
  }
  for (const Rect& rect : floats) {
    if (rect.right <= here.left) continue;
    band.endless = false;
    for (const Length edge : {rect.top, rect.bottom}) {
      if (edge > here.top) band.length = std::min(band.length, edge - here.top);
    }
  }
  return band;
}

}  // namespace

bool searches_core_model(const Problem& problem) {
  const Rules& rules = problem.rules;
  return rules == Rules{.rebreak = rules.rebreak, .right_to_left = rules.right_to_left} &&
         std::ranges::all_of(problem.floats,
                             [](const Float& each) {
                               return each.sizes.empty() && each.style_penalties.empty();
                             }) &&
         std::ranges::all_of(problem.paragraphs, [](const Paragraph& each) {
           return each.wordings.empty() && each.break_before == Break::none;
         });
}

PlainBounds::PlainBounds(const Steps& steps)
    : steps_(steps), applies_(searches_core_model(steps.problem)), area_before_{0} {
  for (std::int32_t slot = 0; applies_ && slot < steps.text.end(); ++slot) {
    const Word& word = steps.text[slot];
    const Area width = std::min(word.width, steps.canvas.width) + word.space;
    area_before_.push_back(area_before_.back() + width * word.height);
    widest_space_ = std::max(widest_space_, word.space);
  }
}

Cost PlainBounds::still_to_pay(const Point& point, std::span<const Rect> floats) const {
  const std::int32_t refs = steps_.text[point.word].refs_before;
  if (!applies_ || refs == point.floats) return 0;
  return refs < point.floats ? words_bound(point, floats) : floats_bound(point, floats);
}

Cost PlainBounds::words_bound(const Point& point, std::span<const Rect> floats) const {
  const Position text_line = steps_.text_line(point, floats);
  Position top = text_line;
  Band band = band_at(steps_, floats, top, widest_space_);
  Area poured = area_before_[point.word];
  Cost sum = 0;
  for (std::int32_t index = steps_.text[point.word].refs_before; index < point.floats; ++index) {
    const std::int32_t ref = steps_.problem.floats[index].ref;
    const Area needed = area_before_[ref + 1];
    while (!band.endless && poured + band.width * band.length < needed) {
      poured += band.width * band.length;
      top += band.length;
      band = band_at(steps_, floats, top, widest_space_);
    }
    const Position level =
        needed == poured ? top : top + (needed - poured + band.width - 1) / band.width;
    sum += std::max(text_line, level - steps_.text.passage_at(ref).tallest) - point.cursor;
  }
  return sum;
}

Cost PlainBounds::floats_bound(const Point& point, std::span<const Rect> floats) const {
  const Rect here = steps_.canvas.stretch(point.cursor, 1);
  Cost left = 0;
  Cost right = 0;
  for (const Rect& rect : floats) {
    if (!rect.overlaps(here)) continue;
    if (rect.left <= here.left) left = rect.bottom - here.top;
    if (rect.right >= here.right) right = rect.bottom - here.top;
  }
  Cost bound = std::min(left, right);
  Cost stacked = left + right;
  Cost sum = 0;
  for (std::int32_t index = point.floats; index < steps_.text[point.word].refs_before; ++index) {
    sum += bound;
    const Length height = std::min(steps_.problem.floats[index].height, steps_.canvas.height);
    bound = std::min(bound + height, stacked / 2);
    stacked += height;
  }
  return sum;
}

}  // namespace flotilla::verify
