// Which steps a partial layout has under the extensions: the choice of a wording, a break that has
// waited, and the ways to end a column. Lines and floats are placed in files of their own.
#include "engine/model/extended/cursor.hpp"

namespace flotilla::engine {

bool ExtendedModel::seems_doomed(const State& state) const {
  if (!LineSequence::may_be_lone(state.facts) || !document_.has_words(state)) return false;
  State next = state;
  const Position top = next_line(state).place.cursor;
  note_if_pushed(next, top);
  return !advance(next, top, Way::blank) || LineSequence::forbids_line(next.facts);
}

// The first step at a paragraph settles its wording, as even a float step depends on the next line.
void ExtendedModel::take_all_steps(const State& parent, const Visitor& visit) const {
  if (!document_.has_words(parent)) {
    if (!document_.has_floats(parent)) return;
    place_float(parent, nowhere, Choice(), visit);
    end_for_balance(parent, nullptr, Choice(), visit);
    return;
  }
  const Passage& own = document_.text.passage_of(parent.word);
  if (!must_choose_wording(parent, own)) {
    const bool breaks = (parent.facts & fact::break_waits) != 0 && !document_.ranges.is_due(parent);
    breaks ? take_waiting_break(parent, visit) : take_steps(parent, Choice(), visit);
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

// A forced break comes after the floats that were due before it (rule 12).
[[gnu::noinline]] void ExtendedModel::take_waiting_break(const State& from,
                                                         const Visitor& visit) const {
  const std::int32_t paragraph = document_.text.passage_of(from.word).paragraph;
  const Position skipped =
      pages_.skipped_by(document_.problem.paragraphs[paragraph].break_before, from.phase);
  State broken = from;
  broken.facts &= ~(fact::break_waits | fact::pushed);
  if (advance(broken, from.frontier.foot + skipped * height(), Way::filled)) {
    take_steps(broken, Choice(), visit);
  }
}

void ExtendedModel::take_steps(const State& from, Choice so_far, const Visitor& visit) const {
  const NextLine next = next_line(from);
  const bool is_due = document_.ranges.is_due(from);
  const bool admits_float = document_.ranges.admits_float(from);
  // A fresh start can be at a closed place with a float due. It has no step, and so no half step.
  const bool must_leave = is_due ? admits_float : next.place.foot != from.frontier.foot;
  if (takes_half_steps(so_far, visit) && must_leave && !(admits_float && float_fits_column(from))) {
    State top = from;
    note_if_pushed(top, from.frontier.foot);
    if (advance(top, from.frontier.foot, Way::blank)) halt_at_top(top, Choice(), visit);
  } else {
    if (admits_float && visit.wanted.float_penalty_below > 0) {
      const bool goes_far = is_due || document_.sections.is_last_chance(from);
      place_float(from, goes_far ? nowhere : after_line(from, next, next.run), so_far, visit);
    }
    if (!is_due) place_line(from, next, next.run, so_far, visit);
    if (!is_due && rules_.fewer_words > 0) place_shorter_lines(from, next, so_far, visit);
  }
  if (so_far.ends_column() || (from.facts & fact::mid_step) != 0) return;
  if (may_end_column(from, next)) {
    end_column(from, next, so_far, visit);
  } else if (document_.last_page.may_fit(from.word, pages_.columns_after(from.phase))) {
    end_for_balance(from, &next, so_far, visit);
  }
}

// The rest of the step may not end this column too. A clear one cannot be ended at its top anyway,
// so there the mark would only keep equal futures apart.
void ExtendedModel::halt_at_top(State& top, Choice choice, const Visitor& visit) {
  top.facts = top.frontier.is_clear() ? top.facts & ~fact::mid_step : top.facts | fact::mid_step;
  visit(top, Step{choice});
}

// A column may end early if few lines are left, if kept lines would not fit, or if a note would
// spill over (rules 2, 14 and 19).
bool ExtendedModel::may_end_column(const State& from, const NextLine& next) const {
  if (next.place.foot != from.frontier.foot || next.place.y(height()) == 0) return false;
  const Position rest = floor_of(from) - next.place.cursor;
  if (short_columns_.allows(rest, document_.text[from.word].height)) return true;
  if (Keeps::is_used_by(next.paragraph) && keeps_.chain_height(from.word, rest) > rest) return true;
  if (!document_.notes.exist()) return false;
  Foot foot = from.foot;
  const std::int32_t after =
      next.run.end == next.passage.end ? next.passage.following : next.run.end;
  document_.notes.cite(foot, next.place, next.run.height, from.word, after);
  return foot.carried > from.foot.carried;
}

void ExtendedModel::end_column(const State& from, const NextLine& next, Choice so_far,
                               const Visitor& visit) const {
  State ended = from;
  ended.cost +=
      short_columns_.price(floor_of(from) - next.place.cursor, document_.text[from.word].height);
  note_if_pushed(ended, next.place.cursor);
  if (!advance(ended, from.frontier.foot, Way::blank)) return;
  const Choice choice = so_far | Choice::short_column();
  takes_half_steps(so_far, visit) ? halt_at_top(ended, choice, visit)
                                  : take_steps(ended, choice, visit);
}

// Rule 20. `next` is null if only floats remain.
[[gnu::noinline]] void ExtendedModel::end_for_balance(const State& from, const NextLine* next,
                                                      Choice so_far, const Visitor& visit) const {
  const LastPage& last_page = document_.last_page;
  const Length depth = last_page.depth(from.frontier, from.frontier.cursor);
  if (depth == 0 || !last_page.may_fit(from.word, pages_.columns_after(from.phase))) return;
  State ended = from;
  if (next != nullptr) note_if_pushed(ended, next->place.cursor);
  advance(ended, from.frontier.foot, Way::filled);
  set_depths(ended, last_page.with(from.depths, pages_.column_in_page(from.phase), depth));
  const Choice choice = so_far | Choice::short_column();
  if (next != nullptr) return take_steps(ended, choice, visit);
  place_float(ended, nowhere, choice, visit);
}

}  // namespace flotilla::engine
