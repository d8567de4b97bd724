// Line steps under the extensions: where the next line stands, and what it pays.
#include <algorithm>

#include "engine/model/extended/cursor.hpp"

namespace flotilla::engine {

ExtendedModel::NextLine ExtendedModel::next_line(const State& from) const {
  const Passage& passage = document_.text.passage_of(from.word);
  NextLine next{passage, document_.problem.paragraphs[passage.paragraph], from.frontier};
  if (!from.foot.is_empty() || LineNeeds::is_used_by(next.paragraph)) {
    seek_line_by_columns(from, next);
    return next;
  }
  const Length room = document_.canvas.seek_line(next.place, document_.text[from.word]);
  next.run = document_.canvas.fit_line(next.place, document_.text, from.word, room);
  return next;
}

// What the line needs, and what the notes leave, differ from column to column (rules 13, 19, 21).
[[gnu::noinline]] void ExtendedModel::seek_line_by_columns(const State& from,
                                                           NextLine& next) const {
  const Word& word = document_.text[from.word];
  Frontier column = from.frontier;
  Foot foot = from.foot;
  for (bool follows_break = (from.facts & fact::column_left) != 0;; follows_break = true) {
    const Word needed =
        needs_.stand_in(word, next.paragraph, from.word == next.passage.first, follows_break);
    next.place = needs_.first_place(column, next.paragraph, from.word == next.passage.first);
    const Length room = document_.canvas.seek_line(next.place, needed);
    Frontier above_notes = next.place;
    above_notes.foot = column.foot - foot.reserved;
    if (next.place.cursor + needed.height <= above_notes.foot) {
      next.run = document_.canvas.fit_line(above_notes, document_.text, from.word, room);
      next.run.height = std::max(next.run.height, needed.height);
      return;
    }
    column.move_to(column.foot, height());
    foot = document_.notes.carry(foot, column, from.word);
  }
}

[[gnu::flatten]] void ExtendedModel::place_line(const State& from, const NextLine& next,
                                                const Run& run, Choice choice,
                                                const Visitor& visit) const {
  const Text& text = document_.text;
  const Frontier& place = next.place;
  const Line line{next.paragraph, from.word == next.passage.first, run.end == next.passage.end};
  State child = from;
  note_if_pushed(child, place.cursor);
  if (!advance(child, place.cursor, Way::blank)) return;
  if (LineSequence::forbids_line(child.facts)) return;
  child.cost += price_of_parting(child.facts, line, from.word) + run.penalty;
  child.facts = facts_after(child.facts, line);
  child.word = line.ends_paragraph ? next.passage.following : run.end;
  child.wording_chosen = false;
  for (std::int32_t index = text[from.word].refs; index < text[child.word].refs; ++index) {
    tie_or_loosen(child, index < from.floats, place.y(height()));
  }
  if (document_.notes.exist()) {
    child.cost += document_.notes.cite(child.foot, place, run.height, from.word, child.word);
  }
  const Position after = after_line(from, next, run);
  pay_for_last_page(child, after);
  if (advance(child, after, Way::filled)) visit(child, Step{choice, place.cursor, from.word, run});
}

// Rule 5.
void ExtendedModel::place_shorter_lines(const State& from, const NextLine& next, Choice so_far,
                                        const Visitor& visit) const {
  const std::int32_t most = std::min(rules_.fewer_words, next.run.end - from.word - 1);
  for (std::int32_t fewer = 1; fewer <= most; ++fewer) {
    place_line(from, next, shortened(from.word, next.run.end - fewer, next.place),
               so_far | Choice::fewer_words(fewer), visit);
  }
}

Run ExtendedModel::shortened(std::int32_t first, std::int32_t end, const Frontier& place) const {
  Length tallest = 0;
  for (std::int32_t word = first; word < end; ++word) {
    tallest = std::max(tallest, document_.text[word].height);
  }
  const Length room = document_.canvas.width() - place.bites(tallest).total();
  return {end, tallest, document_.text.penalty(first, end, room)};
}

// A forced break (rule 8) acts as a `space_after` that reaches the next column or page.
Position ExtendedModel::after_line(const State& from, const NextLine& next, const Run& run) const {
  const Frontier& place = next.place;
  const std::int32_t following = next.passage.following;
  const bool paragraph_follows = run.end == next.passage.end && following < document_.text.size();
  const Break forced = paragraph_follows ? (&next.paragraph)[1].break_before : Break::none;
  if (forced == Break::none || from.floats < document_.ranges.least_floats(following)) {
    return Canvas::after_line(place, document_.text[from.word], run);
  }
  const Pages::Phase phase = pages_.after(from.phase, (place.foot - from.frontier.foot) / height());
  return place.foot + pages_.skipped_by(forced, phase) * height();
}

}  // namespace flotilla::engine
