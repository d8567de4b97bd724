#include "engine/model/extended_model.hpp"

#include <algorithm>
#include <utility>

namespace flotilla::engine {

bool ExtendedModel::seems_doomed(const State& state) const {
  if (!LineSequence::may_be_lone(state.facts) || !document_.has_words(state)) return false;
  State next = state;
  const Position top = next_line(state).place.cursor;
  note_if_pushed(next, top);
  return !advance(next, top, Way::blank) || LineSequence::forbids_line(next.facts);
}

void ExtendedModel::take_all_steps(const State& parent, Visitor visit) const {
  if (has_usual_steps_ && document_.has_words(parent) && take_usual_steps(parent, visit)) return;
  choose_wording(parent, visit);
}

/// Most lines stand right at the cursor, well above the column's foot, and concern few rules. If
/// the next is one, this does what `take_steps` would, in a fraction of the time.
[[gnu::flatten]] inline bool ExtendedModel::take_usual_steps(const State& from,
                                                             Visitor visit) const {
  const Text& text = document_.text;
  const Word& word = text[from.word];
  const Frontier& place = from.frontier;
  const Position rest = floor_of(from) - place.cursor;
  if ((from.facts & (fact::parted | fact::break_waits)) != 0 ||
      short_columns_.allows(rest, word.height) || word.full_line.height != word.height ||
      document_.ranges.is_due(from) ||
      document_.last_page.may_fit(from.word, pages_.columns_after(from.phase))) {
    return false;
  }
  const Passage& passage = text.passage_of(from.word);
  const Paragraph& paragraph = document_.problem.paragraphs[passage.paragraph];
  if (Keeps::is_used_by(paragraph)) {
    return false;
  }
  Run run = word.full_line;
  if (!place.is_clear()) {
    const Length room = document_.canvas.width() - place.bites(word.height).total();
    if (paragraph.clear || room < std::max(word.width, document_.canvas.min_line_width())) {
      return false;
    }
    run = document_.canvas.fit_line(place, text, from.word, room);
  }
  const Line line{paragraph, from.word == passage.first, run.end == passage.end};
  const Position after = Canvas::after_line(place, word, run);
  if (after == place.foot || run.end == text.size() ||
      (line.ends_paragraph && (&paragraph)[1].break_before != Break::none) ||
      document_.notes.cited(from.word) != document_.notes.cited(run.end)) {
    return false;
  }

  State child = from;
  if (visit.wants_floats && after > from.float_barred_until &&
      document_.ranges.admits_float(from)) {
    child.float_barred_until = place_float(from, after, Choice(), visit);
  }
  child.word = run.end;
  child.facts = sequence_.after(from.facts, line) | stubs_.after(from.facts, line);
  child.cost += run.penalty + document_.parted(child) * (after - place.cursor);
  child.frontier.move_to(after, height(), rules_.float_gap);
  visit(child, Step{Choice(), place.cursor, from.word, run});
  return true;
}

// 9. The first step at a paragraph settles its wording, as even a float step depends on the next
// line.
[[gnu::noinline]] void ExtendedModel::choose_wording(const State& parent, Visitor visit) const {
  if (!document_.has_words(parent)) {
    if (!document_.has_floats(parent)) return;
    place_float(parent, nowhere, Choice(), visit);
    end_for_balance(parent, nullptr, Choice(), visit);
    return;
  }
  const Passage& own = document_.text.passage_of(parent.word);
  if (own.other_wordings == 0 || parent.word != own.first || parent.wording_chosen) {
    const bool breaks = (parent.facts & fact::break_waits) != 0 && !document_.ranges.is_due(parent);
    breaks ? take_waiting_break(parent, Choice(), visit) : take_steps(parent, Choice(), visit);
    return;
  }
  for (std::int32_t index = 0; index <= own.other_wordings; ++index) {
    const Passage& passage = (&own)[index];
    State from = parent;
    from.word = passage.first;
    from.cost += passage.penalty;
    from.wording_chosen = index == 0;
    take_steps(from, Choice::wording(index), visit);
  }
}

// 12. A forced break comes after the floats that were due before it.
[[gnu::noinline]] void ExtendedModel::take_waiting_break(const State& from, Choice so_far,
                                                         Visitor visit) const {
  const std::int32_t paragraph = document_.text.passage_of(from.word).paragraph;
  const Position skipped =
      pages_.skipped_by(document_.problem.paragraphs[paragraph].break_before, from.phase);
  State broken = from;
  broken.facts &= ~(fact::break_waits | fact::pushed);
  if (advance(broken, from.frontier.foot + skipped * height(), Way::filled)) {
    take_steps(broken, so_far, visit);
  }
}

[[gnu::flatten]] void ExtendedModel::take_steps(const State& from, Choice so_far,
                                                Visitor visit) const {
  const NextLine next = next_line(from);
  const bool is_due = document_.ranges.is_due(from);
  if (visit.wants_floats && document_.ranges.admits_float(from)) {
    place_float(from, is_due ? nowhere : after_line(from, next, next.run), so_far, visit);
  }
  if (!is_due) place_line(from, next, next.run, so_far, visit);
  if (!is_due && rules_.fewer_words > 0) place_shorter_lines(from, next, so_far, visit);
  if (so_far.ends_column()) return;
  if (may_end_column(from, next)) {
    end_column(from, next, so_far, visit);
  } else if (document_.last_page.may_fit(from.word, pages_.columns_after(from.phase))) {
    end_for_balance(from, &next, so_far, visit);
  }
}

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

// 13, 19, 21. What the line needs, and what the notes leave, differ from column to column.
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

// 2, 14, 19.
bool ExtendedModel::may_end_column(const State& from, const NextLine& next) const {
  if (next.place.foot != from.frontier.foot || next.place.y(height()) == 0) return false;
  const Position rest = floor_of(from) - next.place.cursor;
  if (short_columns_.allows(rest, document_.text[from.word].height)) return true;
  if (Keeps::is_used_by(next.paragraph) && keeps_.overflows(from.word, rest)) return true;
  if (!document_.notes.exist()) return false;
  Foot foot = from.foot;
  const std::int32_t after =
      next.run.end == next.passage.end ? next.passage.following : next.run.end;
  document_.notes.cite(foot, next.place, next.run.height, from.word, after);
  return foot.carried > from.foot.carried;
}

[[gnu::noinline]] void ExtendedModel::end_column(const State& from, const NextLine& next,
                                                 Choice so_far, Visitor visit) const {
  State ended = from;
  ended.cost +=
      short_columns_.price(floor_of(from) - next.place.cursor, document_.text[from.word].height);
  note_if_pushed(ended, next.place.cursor);
  if (advance(ended, from.frontier.foot, Way::blank)) {
    take_steps(ended, so_far | Choice::short_column(), visit);
  }
}

// 20. `next` is null if only floats remain.
[[gnu::noinline]] void ExtendedModel::end_for_balance(const State& from, const NextLine* next,
                                                      Choice so_far, Visitor visit) const {
  const LastPage& last_page = document_.last_page;
  const Length depth = last_page.depth(from.frontier, from.frontier.cursor);
  if (depth == 0 || !last_page.may_fit(from.word, pages_.columns_after(from.phase))) return;
  State ended = from;
  if (next != nullptr) note_if_pushed(ended, next->place.cursor);
  advance(ended, from.frontier.foot, Way::filled);
  ended.depths = last_page.with(from.depths, pages_.column_in_page(from.phase), depth);
  const Choice choice = so_far | Choice::short_column();
  if (next != nullptr) return take_steps(ended, choice, visit);
  place_float(ended, nowhere, choice, visit);
}

bool ExtendedModel::seek_float(const State& from, const Shape& shape, Position limit,
                               Frontier& place) const {
  if (!from.foot.is_empty() ||
      (places_.reads() != 0 && ColumnPlaces::is_used_by(document_.problem.floats[from.floats]))) {
    return seek_float_by_columns(from, shape, limit, place);
  }
  return document_.canvas.seek_float(place, shape, limit, rules_.float_gap, [&](Position foot) {
    return pages_.holds(shape, phase_at(from, foot));
  });
}

// 15, 19.
[[gnu::noinline]] bool ExtendedModel::seek_float_by_columns(const State& from, const Shape& shape,
                                                            Position limit, Frontier& place) const {
  const ColumnPlace wanted = ColumnPlaces::place_of(document_.problem.floats[from.floats], shape);
  Frontier column = from.frontier;
  Foot foot = from.foot;
  Pages::Phase phase = from.phase;
  for (bool has_line = (from.facts & fact::column_left) == 0; column.cursor < limit;
       has_line = false) {
    place = column;
    if (pages_.holds(shape, phase) &&
        places_.seek(place, shape, wanted, has_line, column.foot - foot.reserved)) {
      return place.cursor < limit;
    }
    column.move_to(column.foot, height());
    foot = document_.notes.carry(foot, column, from.word);
    phase = pages_.after(phase);
  }
  return false;
}

/// Returns a position before which the float cannot stand.
[[gnu::noinline, gnu::flatten]] Position ExtendedModel::place_float(const State& from,
                                                                    Position limit, Choice so_far,
                                                                    Visitor visit) const {
  Position earliest = nowhere;
  const bool has_words = document_.has_words(from);
  const auto shapes = document_.shapes[from.floats];
  for (std::uint32_t index = 0; index < shapes.size(); ++index) {
    const Shape& shape = shapes[index];
    Frontier place = from.frontier;
    const bool stands = seek_float(from, shape, limit, place);
    earliest = std::min(earliest, place.cursor);
    if (!stands) continue;
    State child = from;
    child.float_barred_until = 0;
    if (has_words) note_if_pushed(child, place.cursor);
    if (!advance(child, place.cursor, Way::blank)) continue;
    tie_or_loosen(child, from.floats < document_.text[from.word].refs,
                  place.y(height()) + distance_.anchor(shape.height));
    Parts parts;
    child.frontier = place.with(shape, document_.canvas.column(), parts);
    child.floats += 1;
    child.rank += shape.rank;
    child.cost += shape.penalty + keeps_.take_float(child.facts, from.word);
    if (!has_words) {
      pay_for_last_page(child, child.frontier.cursor);
    } else if (document_.ranges.is_due(from)) {
      const Passage& passage = document_.text.passage_of(from.word);
      const Break forced = document_.problem.paragraphs[passage.paragraph].break_before;
      if (forced != Break::none && passage.paragraph > 0 && from.word == passage.first) {
        child.facts |= fact::break_waits;
      }
    }
    visit(child, Step{so_far | Choice::shape(index), place.cursor});
  }
  // Notes that are yet to come may raise a column's floor, and a float that stands on it.
  return document_.notes.exist() || ColumnPlaces::is_used_by(document_.problem.floats[from.floats])
             ? 0
             : earliest;
}

void ExtendedModel::place_line(const State& from, const NextLine& next, const Run& run,
                               Choice choice, Visitor visit) const {
  const Text& text = document_.text;
  const Frontier& place = next.place;
  const Line line{next.paragraph, from.word == next.passage.first, run.end == next.passage.end};
  State child = from;
  note_if_pushed(child, place.cursor);
  if (!advance(child, place.cursor, Way::blank)) return;
  const Facts facts = child.facts;
  if ((facts & fact::parted) != 0) {
    if (LineSequence::forbids_line(facts)) return;
    child.cost += sequence_.price(facts, line) + keeps_.price(facts, line, from.word) +
                  stubs_.price(facts, line);
  }
  child.facts = sequence_.after(facts, line) | Keeps::after(line) | stubs_.after(facts, line);
  child.cost += run.penalty;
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

// 5.
[[gnu::noinline, gnu::flatten]] void ExtendedModel::place_shorter_lines(const State& from,
                                                                        const NextLine& next,
                                                                        Choice so_far,
                                                                        Visitor visit) const {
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

// 8. A forced break acts as a `space_after` that reaches the next column or page.
Position ExtendedModel::after_line(const State& from, const NextLine& next, const Run& run) const {
  const Frontier& place = next.place;
  const std::int32_t following = next.passage.following;
  const bool paragraph_follows = run.end == next.passage.end && following < document_.text.size();
  const Break forced = paragraph_follows ? (&next.paragraph)[1].break_before : Break::none;
  if (forced == Break::none || from.floats < document_.ranges.least_floats(following)) {
    return Canvas::after_line(place, document_.text[from.word], run);
  }
  return place.foot + pages_.skipped_by(forced, phase_at(from, place.foot)) * height();
}

Pages::Phase ExtendedModel::phase_at(const State& state, Position foot) const {
  if (foot == state.frontier.foot) return state.phase;
  return pages_.after(state.phase, (foot - state.frontier.foot) / height());
}

/// Moves the cursor, and pays for the parted floats on the way. False if it may not go so far.
bool ExtendedModel::advance(State& state, Position position, Way way) const {
  Frontier& frontier = state.frontier;
  if (position == frontier.cursor) return true;
  if (distance_.needs_loose_ends()) {
    const Position below_top = position - (frontier.foot - height());
    state.cost +=
        distance_.advance(state.loose_ends, static_cast<std::int32_t>(below_top / height()),
                          static_cast<Length>(below_top % height()));
  } else {
    state.cost += document_.parted(state) * (position - frontier.cursor);
  }
  while (position >= frontier.foot) {
    if (!leave_column(state, way)) return false;
  }
  if (way == Way::blank) state.cost += blank_.price(frontier, position);
  frontier.move_to(position, height(), rules_.float_gap);
  return true;
}

[[gnu::noinline]] bool ExtendedModel::leave_column(State& state, Way way) const {
  if (state.depths.is_balancing()) {
    if (pages_.columns_after(state.phase) == 0) return false;
    state.depths.most = height();
  }
  if (way == Way::blank) state.cost += blank_.price(state.frontier, floor_of(state));
  state.frontier.move_to(state.frontier.foot, height());
  state.facts |= fact::column_left & reads_;
  state.phase = pages_.after(state.phase);
  state.cost += pages_.price_of_entering(state.phase, document_.parted(state));
  state.foot = document_.notes.carry(state.foot, state.frontier, state.word);
  return true;
}

// 20. The cursor is at the top of what was placed last, and the text has come to `bottom`.
void ExtendedModel::pay_for_last_page(State& state, Position bottom) const {
  if (!document_.is_complete(state) || !document_.last_page.is_balanced()) return;
  state.cost += document_.last_page.price(
      std::exchange(state.depths, {}), pages_.column_in_page(state.phase), state.frontier, bottom);
}

/// To be called before the cursor moves to `position`, ahead of the next line.
void ExtendedModel::note_if_pushed(State& state, Position position) const {
  const Frontier& frontier = state.frontier;
  if (position == frontier.cursor) return;
  const bool fits_here = frontier.cursor + document_.text[state.word].height <= floor_of(state) ||
                         frontier.y(height()) == 0;
  if (position > (fits_here ? frontier.cursor : frontier.foot)) {
    state.facts |= fact::pushed & reads_;
  }
}

// 10. A float or a reference has just been placed at height `y` of the cursor's column.
void ExtendedModel::tie_or_loosen(State& state, bool partner_is_placed, Length y) const {
  if (!distance_.needs_loose_ends()) return;
  if (partner_is_placed) {
    state.cost += distance_.tie(state.loose_ends, y);
  } else {
    state.loose_ends.push_back({0, y});
  }
}

}  // namespace flotilla::engine
