// The steps of a partial layout that is well above its column's foot. Most are, so this is the
// searches' inner loop, and its steps are those that a bundle shares.
//
// Each rule that reads the column's foot says here how far down it reads: its reach. A rule that
// cannot say makes `find_line_in_column` fail, and the layout takes its steps alone, the long way.
#pragma once

#include <algorithm>

#include "engine/model/extended_model.hpp"

namespace flotilla::engine {

inline bool ExtendedModel::find_line_in_column(const State& from, LineInColumn& found) const {
  const Text& text = document_.text;
  const Canvas& canvas = document_.canvas;
  if (!document_.has_words(from)) return false;
  const Word& word = text[from.word];
  const Passage& passage = text.passage_of(from.word);

  // 1. These rules give no reach.
  if (distance_.needs_loose_ends() || must_choose_wording(from, passage) ||
      (from.facts & fact::break_waits) != 0 || from.foot.carried > 0 ||
      document_.last_page.may_fit(from.word, pages_.columns_after(from.phase))) {
    return false;
  }
  if (places_.may_read_the_top() && document_.ranges.admits_float(from) &&
      places_.reads_the_top(from.floats, (from.facts & fact::column_left) == 0)) {
    return false;
  }

  // 2. Find the line.
  const Paragraph& paragraph = document_.problem.paragraphs[passage.paragraph];
  Frontier place = from.frontier;
  Run run;
  if (LineNeeds::is_used_by(paragraph)) [[unlikely]] {
    const NextLine next = next_line(from);
    place = next.place;
    run = next.run;
  } else {
    const Length room = canvas.seek_line(place, word);
    run = canvas.fit_line(place, text, from.word, room);
  }
  const Line line{paragraph, from.word == passage.first, run.end == passage.end};
  if (line.ends_paragraph &&
      (passage.following == text.size() || (&paragraph)[1].break_before != Break::none)) {
    return false;
  }
  found.run = run;
  found.top = place.cursor;
  found.after = Canvas::after_line(place, word, run);
  found.next_word = line.ends_paragraph ? passage.following : run.end;
  found.foot = from.foot;

  // 3. Ask the rules how far they read.
  const Position floor = floor_of(from);
  Position reach = std::max(Canvas::reach(place, word, found.after),
                            place.cursor + short_columns_.reach(word.height));
  if (Keeps::is_used_by(paragraph)) [[unlikely]] {
    reach = std::max(reach, place.cursor + keeps_.chain_height(from.word, floor - place.cursor));
  }
  if (document_.notes.cited(from.word) != document_.notes.cited(found.next_word)) [[unlikely]] {
    reach = std::max(
        reach, document_.notes.reach(found.foot, place, run.height, from.word, found.next_word));
  }
  found.spare = floor - reach;
  found.is_float_due = document_.ranges.is_due(from);
  found.float_goes_far = found.is_float_due || document_.sections.is_last_chance(from);
  if (found.float_goes_far) [[unlikely]] {
    found.spare = std::min(found.spare, spare_under_due_float(from));
  }
  if (found.spare < 0) return false;

  // 4. Price it.
  Facts facts = from.facts;
  found.price =
      run.penalty + std::abs(from.floats - text[found.next_word].refs) * (found.after - found.top);
  if (found.top != from.frontier.cursor) {
    facts |= fact::pushed & reads_;
    found.price += document_.parted(from) * (found.top - from.frontier.cursor) +
                   blank_.price(from.frontier, found.top);
  }
  found.price += price_of_parting(facts, line, from.word);
  found.facts = facts_after(facts, line);
  return !LineSequence::forbids_line(facts);
}

inline bool ExtendedModel::may_branch(const State& from, const LineInColumn& line) const {
  return rules_.fewer_words > 0 || may_place_float(from, line);
}

inline bool ExtendedModel::may_place_float(const State& from, const LineInColumn& line) const {
  return (line.float_goes_far || line.after > from.float_barred_until) &&
         document_.ranges.admits_float(from);
}

inline void ExtendedModel::take_branches(State& from, const LineInColumn& line,
                                         const Visitor& visit) const {
  if (visit.wanted.float_penalty_below > 0 && may_place_float(from, line)) {
    from.float_barred_until =
        place_float(from, line.float_goes_far ? nowhere : line.after, Choice(), visit);
  }
  if (rules_.fewer_words > 0 && !line.is_float_due) [[unlikely]] {
    place_shorter_lines(from, next_line(from), Choice(), visit);
  }
}

inline bool ExtendedModel::set_line(State& state, const LineInColumn& line) const {
  if (line.is_float_due) return false;
  state.word = line.next_word;
  state.cost += line.price;
  state.facts = line.facts;
  state.foot = line.foot;
  state.wording_chosen = false;
  state.frontier.move_to(line.after, height(), rules_.float_gap);
  return true;
}

// The next line is sure to be pushed, which settles whether the lines before the float are a stub.
inline Position ExtendedModel::pass_float(State& state, const Shape& shape) const {
  if (!document_.has_words(state) || (state.facts & fact::break_waits) != 0 ||
      distance_.needs_loose_ends()) {
    return -1;
  }
  const Position bottom = state.frontier.cursor + shape.height;
  const Position spare =
      floor_of(state) -
      std::max(bottom + 1, state.frontier.cursor + document_.text[state.word].height);
  if (spare < 0) return spare;
  state.facts |= fact::pushed & reads_;
  state.cost +=
      document_.parted(state) * shape.height +
      stubs_.settle(state.facts, document_.text.passage_of(state.word).first == state.word);
  state.frontier.move_to(bottom, height(), rules_.float_gap);
  return spare;
}

inline Drops ExtendedModel::drops_to_the_foot(const State& from, const LineInColumn& line) const {
  if (places_.reads() == 0 || !document_.ranges.admits_float(from) ||
      !places_.is_used_by(from.floats))
    return {};
  return places_.drops_to_the_foot(from.floats, (from.facts & fact::column_left) == 0,
                                   from.frontier.cursor, line.after, floor_of(from));
}

}  // namespace flotilla::engine
