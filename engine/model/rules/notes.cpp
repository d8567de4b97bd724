#include "engine/model/rules/notes.hpp"

#include <algorithm>

namespace flotilla::engine {
namespace {

/// What the cursor's column has free under `bottom` and under all its floats.
Position room_under(const Frontier& frontier, Position bottom) {
  for (const Part& part : frontier) {
    if (part.bottom <= frontier.foot) bottom = std::max<Position>(bottom, part.bottom);
  }
  return frontier.foot - bottom;
}

}  // namespace

Notes::Notes(const Problem& problem, const Text& text, Budget& budget)
    : rules_(problem.rules),
      column_height_(problem.column.height),
      sites_(budget),
      first_lines_(budget),
      heights_(budget) {
  if (problem.notes.empty()) return;
  first_lines_.push_back(0);
  for (const Note& note : problem.notes) {
    for (const Length height : note.heights) {
      heights_.push_back(std::min(height, column_height_ - rules_.note_gap));
    }
    first_lines_.push_back(static_cast<std::int32_t>(heights_.size()));
  }

  // Notes are carried only out of the column that cites them, or one that holds no line. So none is
  // once the words after the last citation are more than a column can hold.
  std::int64_t area_left = -1;
  const auto add_site = [&](std::int32_t number) {
    const auto waiting = std::ranges::lower_bound(problem.notes, number, {}, &Note::ref);
    const auto cited = static_cast<std::int32_t>(waiting - problem.notes.begin());
    if (!sites_.empty() && cited > sites_.back().cited) {
      area_left = std::int64_t{problem.column.width} * column_height_;
    }
    sites_.push_back({cited, area_left >= 0 || text.has_wordings()});
  };
  std::int32_t words_before = 0;
  for (const Passage& passage : text.passages()) {
    const auto own_words =
        static_cast<std::int32_t>(problem.paragraphs[passage.paragraph].widths.size());
    for (std::int32_t word = passage.first; word < passage.end; ++word) {
      add_site(words_before + std::min(word - passage.first, own_words));
      const std::int64_t width = std::min(text[word].width, problem.column.width);
      if (area_left >= 0) area_left -= width * text[word].height;
    }
    if (passage.end == passage.following) words_before += own_words;
  }
  add_site(words_before);
}

void Notes::fill(Foot& foot, std::int32_t cited_lines, Position room) const {
  for (; foot.carried > 0; --foot.carried) {
    const Length grown = (foot.reserved == 0 ? rules_.note_gap : foot.reserved) +
                         heights_[cited_lines - foot.carried];
    if (grown > room) return;
    foot.reserved = grown;
  }
}

Foot Notes::continued(std::int32_t carried, const Frontier& frontier, std::int32_t word) const {
  Foot foot{.carried = carried};
  fill(foot, cited_lines(word), room_under(frontier, frontier.cursor));
  if (foot.carried > 0) foot.reserved = column_height_;
  return foot;
}

Cost Notes::cite(Foot& foot, const Frontier& place, Length height, std::int32_t first,
                 std::int32_t next) const {
  Cost price = 0;
  for (std::int32_t note = cited(first); note < cited(next); ++note) {
    const std::int32_t lines = first_lines_[note + 1] - first_lines_[note];
    foot.carried += lines;
    fill(foot, first_lines_[note + 1], room_under(place, place.cursor + height));
    if (foot.carried == 0) continue;
    price += foot.carried >= lines ? rules_.late_note_penalty : rules_.split_note_penalty;
  }
  return price;
}

Position Notes::reach(Foot& foot, const Frontier& place, Length height, std::int32_t first,
                      std::int32_t next) const {
  const Length before = foot.reserved;
  cite(foot, place, height, first, next);
  if (foot.carried > 0) return place.foot + 1;
  return place.foot - room_under(place, place.cursor + height) + (foot.reserved - before);
}

}  // namespace flotilla::engine
