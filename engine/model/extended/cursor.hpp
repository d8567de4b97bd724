// How ExtendedModel moves the cursor, and what that costs. Both kinds of step inline these.
#pragma once

#include <utility>

#include "engine/model/extended_model.hpp"

namespace flotilla::engine {

/// Moves the cursor, and pays for the parted floats on the way. False if it may not go so far.
inline bool ExtendedModel::advance(State& state, Position position, Way way) const {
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

inline void ExtendedModel::set_depths(State& state, Depths depths) const {
  const LastPage& last_page = document_.last_page;
  state.cost += last_page.price_so_far(depths) - last_page.price_so_far(state.depths);
  state.depths = depths;
}

[[gnu::noinline]] inline bool ExtendedModel::leave_column(State& state, Way way) const {
  if (state.depths.is_balancing()) {
    if (pages_.columns_after(state.phase) == 0) return false;
    set_depths(state, {state.depths.least, height()});
  }
  if (way == Way::blank) state.cost += blank_.price(state.frontier, floor_of(state));
  state.frontier.move_to(state.frontier.foot, height());
  state.facts |= fact::column_left & reads_;
  state.phase = pages_.after(state.phase);
  if (pages_.turns_at(state.phase)) {
    state.cost += pages_.price_of_turning(document_.parted(state)) +
                  document_.sections.price_of_turning(state);
  }
  state.foot = document_.notes.carry(state.foot, state.frontier, state.word);
  return true;
}

/// To be called before the cursor moves to `position`, ahead of the next line.
inline void ExtendedModel::note_if_pushed(State& state, Position position) const {
  const Frontier& frontier = state.frontier;
  if (position == frontier.cursor) return;
  const bool fits_here = frontier.cursor + document_.text[state.word].height <= floor_of(state) ||
                         frontier.y(height()) == 0;
  if (position > (fits_here ? frontier.cursor : frontier.foot)) {
    state.facts |= fact::pushed & reads_;
  }
}

/// The last step pays for uneven columns (rule 20). The cursor is at the top of what was placed
/// last, and the text has come to `bottom`.
inline void ExtendedModel::pay_for_last_page(State& state, Position bottom) const {
  if (!document_.is_complete(state) || !document_.last_page.is_balanced()) return;
  state.cost += document_.last_page.price(
      std::exchange(state.depths, {}), pages_.column_in_page(state.phase), state.frontier, bottom);
}

/// A float or a reference has just been placed at height `y` of the cursor's column. Under rule 10
/// it either meets its partner, or is remembered until that comes.
inline void ExtendedModel::tie_or_loosen(State& state, bool partner_is_placed, Length y) const {
  if (!distance_.needs_loose_ends()) return;
  if (partner_is_placed) {
    state.cost += distance_.tie(state.loose_ends, y);
  } else {
    state.loose_ends.push_back({0, y});
  }
}

}  // namespace flotilla::engine
