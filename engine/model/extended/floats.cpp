// Float steps under the extensions: where the next float stands, and what it pays.
#include <algorithm>

#include "engine/model/extended/cursor.hpp"

namespace flotilla::engine {

/// Pages, places and notes (rules 7, 15 and 19) differ from column to column. If the float does
/// not stand before `limit`, `found` is left where it cannot stand any sooner.
inline bool ExtendedModel::seek_float(const State& from, const Shape& shape, Position limit,
                                      FloatPlace& found) const {
  const ColumnPlace wanted = places_.place_of(from.floats, shape);
  Frontier column = from.frontier;
  Foot foot = from.foot;
  Pages::Phase phase = from.phase;
  for (bool has_line = (from.facts & fact::column_left) == 0;; has_line = false) {
    const Position floor = column.foot - foot.reserved;
    found.frontier = column;
    bool stands =
        pages_.holds(shape, phase) && places_.seek(found.frontier, shape, wanted, has_line, floor);
    if (stands && !has_line && document_.has_words(from) &&
        places_.is_past_its_limit(from.floats, wanted, found.frontier)) {
      has_line = true;
      found.frontier = column;
      stands = places_.seek(found.frontier, shape, wanted, has_line, floor);
    }
    if (stands) {
      found.spare = ColumnPlaces::spare(found.frontier, shape, wanted, has_line, floor);
      return found.frontier.cursor < limit;
    }
    found.frontier.cursor = column.foot;
    if (column.foot >= limit) return false;
    column.move_to(column.foot, height());
    foot = document_.notes.carry(foot, column, from.word);
    phase = pages_.after(phase);
  }
}

bool ExtendedModel::float_fits_column(const State& from) const {
  return std::ranges::any_of(document_.shapes[from.floats], [&](const Shape& shape) {
    FloatPlace place;
    return seek_float(from, shape, from.frontier.foot, place);
  });
}

/// A float that is due, or at its last chance, has a step in every shape, however far on. So all
/// must fit the column.
Position ExtendedModel::spare_under_due_float(const State& from) const {
  Position spare = nowhere;
  for (const Shape& shape : document_.shapes[from.floats]) {
    FloatPlace place;
    if (!seek_float(from, shape, from.frontier.foot, place)) return -1;
    spare = std::min(spare, place.spare);
  }
  return spare;
}

/// Returns a position before which the float cannot stand, whatever lines come first.
[[gnu::flatten]] Position ExtendedModel::place_float(const State& from, Position limit,
                                                     Choice so_far, const Visitor& visit) const {
  Position earliest = nowhere;
  const auto shapes = document_.shapes[from.floats];
  for (std::uint32_t index = 0; index < shapes.size(); ++index) {
    const Shape& shape = shapes[index];
    if (visit.wanted.is_left_enough && shape.first_bite < 0) continue;
    if (shape.penalty >= visit.wanted.float_penalty_below) {
      earliest = 0;
      continue;
    }
    FloatPlace place;
    const bool stands = seek_float(from, shape, limit, place);
    earliest = std::min(earliest, place.frontier.cursor);
    if (stands) stand_float(from, shape, place, so_far | Choice::shape(index), visit);
  }
  // Notes may yet move a column's floor, and with it a float that stands on the floor.
  const bool may_move =
      !from.foot.is_empty() || (document_.notes.exist() && places_.is_used_by(from.floats));
  return may_move ? 0 : earliest;
}

inline void ExtendedModel::stand_float(const State& from, const Shape& shape,
                                       const FloatPlace& place, Choice choice,
                                       const Visitor& visit) const {
  const Position top = place.frontier.cursor;
  const bool has_words = document_.has_words(from);
  State child = from;
  child.float_barred_until = 0;
  child.facts &= ~fact::mid_step;
  if (has_words) note_if_pushed(child, top);
  if (!advance(child, top, Way::blank)) return;
  tie_or_loosen(child, from.floats < document_.text[from.word].refs,
                place.frontier.y(height()) + distance_.anchor(shape.height));
  Parts parts;
  child.frontier = place.frontier.with(shape, document_.canvas.column(), parts);
  child.floats += 1;
  child.rank += shape.rank;
  child.cost += shape.penalty + keeps_.take_float(child.facts, from.word) +
                document_.sections.price_of_placing(from, shape);
  if (!has_words) {
    pay_for_last_page(child, child.frontier.cursor);
  } else if (document_.ranges.is_due(from)) {
    const Passage& passage = document_.text.passage_of(from.word);
    const Break forced = document_.problem.paragraphs[passage.paragraph].break_before;
    if (forced != Break::none && passage.paragraph > 0 && from.word == passage.first) {
      child.facts |= fact::break_waits;
    }
  }
  visit(child, Step{.choice = choice, .top = top, .spare = place.spare});
}

}  // namespace flotilla::engine
