// The steps of the paper's model, with no extension. Searches are templates over a model: this one
// or ExtendedModel, which has the same members.
#pragma once

#include <cstdint>

#include "engine/model/canvas/step.hpp"
#include "engine/model/document.hpp"

namespace flotilla::engine {

class CoreModel {
 public:
  using State = engine::State;
  using LineInColumn = engine::LineInColumn;

  explicit CoreModel(const Document& document) : document_(document) {}

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] State empty_layout() const { return {.frontier = {.foot = height()}}; }
  /// The cursor atop a page, or any column if there are no pages, with a clear frontier. Whatever
  /// its past, a layout that opens such a column pays no less from there on than this one would.
  [[nodiscard]] State fresh_start(std::int32_t word, std::int32_t floats) const {
    return {.word = word, .floats = floats, .frontier = {.foot = height()}};
  }
  /// Whether some partial layouts cannot be completed.
  [[nodiscard]] static bool has_dead_ends() { return false; }
  /// A quick guess at whether this is one. Beams use it, and nothing is proved with it.
  [[nodiscard]] static bool seems_doomed(const State& /*state*/) { return false; }
  /// Whether all the heights in a key are those of its frontier, as a bundle needs.
  [[nodiscard]] static bool allows_bundles() { return true; }

  [[nodiscard]] static std::uint32_t key_length(const State& state) {
    return state_key::length(state, 0);
  }
  void pack(const State& state, std::uint32_t* key) const {
    state_key::pack(state, 0, height(), key);
  }
  [[nodiscard]] State unpack(Key key, Merit merit) const {
    return state_key::unpack(key, 0, height(), merit);
  }

  /// Calls `visit(child, step)` for each valid extension: floats in order of preference, then the
  /// line. A line's child shares its parent's parts; a float's is valid only during the call.
  template <class Visit>
  void expand(const State& parent, Visit&& visit, const Wanted& wanted = {}) const {
    expand_anywhere(parent, visit, wanted);
  }

  /// The same, without the shortcut of `find_line_in_column`.
  template <class Visit>
  void expand_anywhere(const State& parent, Visit&& visit, const Wanted& wanted = {}) const {
    if (!document_.has_words(parent)) {
      if (document_.has_floats(parent)) place_float(parent, nowhere, visit, wanted);
      return;
    }
    State child = parent;
    Frontier place = parent.frontier;
    const LineInColumn line = next_line(parent, place);
    if (wanted.half_steps && place.foot != parent.frontier.foot && !float_fits_column(parent)) {
      child.cost += document_.parted(parent) * (parent.frontier.foot - parent.frontier.cursor);
      child.frontier.move_to(parent.frontier.foot, height());
      return visit(child, Step());
    }
    branch_before(child, line, visit, wanted);
    set_line(child, line);
    visit(child, Step{Choice(), line.top, parent.word, line.run});
  }

  /// False unless all the steps of `from` stay in the cursor's column. They are then those of
  /// `branch_before` and `set_line`.
  bool find_line_in_column(const State& from, LineInColumn& line) const {
    if (!document_.has_words(from)) return false;
    Frontier place = from.frontier;
    line = next_line(from, place);
    return line.spare >= 0;
  }

  /// Visits every step but the plain line. `from` only takes a note that speeds up later calls.
  template <class Visit>
  void branch_before(State& from, const LineInColumn& line, Visit&& visit,
                     const Wanted& wanted) const {
    if (may_branch(from, line) && wanted.float_penalty_below > 0) {
      from.float_barred_until = place_float(from, line.after, visit, wanted);
    }
  }
  [[nodiscard]] bool may_branch(const State& from, const LineInColumn& line) const {
    return line.after > from.float_barred_until && document_.has_floats(from);
  }

  /// False if a float must come first.
  bool set_line(State& state, const LineInColumn& line) const {
    state.word = line.run.end;
    state.cost += line.price;
    state.frontier.move_to(line.after, height());
    return true;
  }

  /// For a state that has just placed `shape`. Nothing can stand beside a float as wide as the
  /// column, so this moves the cursor below one, where layouts that gave it other sizes or places
  /// meet. Returns how much lower the state could stand and be moved alike, or less than 0 if it
  /// was left as it is.
  Position pass_float(State& state, const Shape& shape) const {
    const Position bottom = state.frontier.cursor + shape.height;
    if (bottom >= state.frontier.foot || !document_.has_words(state)) return -1;
    state.cost += document_.parted(state) * shape.height;
    state.frontier.move_to(bottom, height());
    return state.frontier.foot - 1 - bottom;
  }

  /// The lower partial layouts that may have one more step: a float that stands on the foot.
  [[nodiscard]] static Drops drops_to_the_foot(const State& /*from*/,
                                               const LineInColumn& /*line*/) {
    return {};
  }

 private:
  [[nodiscard]] Length height() const { return document_.canvas.height(); }

  /// Moves `place` to the line's top.
  LineInColumn next_line(const State& from, Frontier& place) const {
    const Text& text = document_.text;
    const Word& word = text[from.word];
    const Length room = document_.canvas.seek_line(place, word);
    const Run run = document_.canvas.fit_line(place, text, from.word, room);
    const Position after = Canvas::after_line(place, word, run);
    return {place.cursor, after, from.frontier.foot - Canvas::reach(place, word, after),
            document_.parted(from) * (place.cursor - from.frontier.cursor) + run.penalty +
                std::abs(from.floats - text[run.end].refs) * (after - place.cursor),
            run};
  }

  [[nodiscard]] bool float_fits_column(const State& from) const {
    return document_.has_floats(from) &&
           std::ranges::any_of(document_.shapes[from.floats], [&](const Shape& shape) {
             Frontier place = from.frontier;
             return document_.canvas.seek_float(place, shape, from.frontier.foot, 0);
           });
  }

  /// Returns a position before which the float cannot stand.
  template <class Visit>
  Position place_float(const State& parent, Position limit, Visit& visit,
                       const Wanted& wanted) const {
    Position earliest = nowhere;
    const auto shapes = document_.shapes[parent.floats];
    for (std::uint32_t index = 0; index < shapes.size(); ++index) {
      const Shape& shape = shapes[index];
      if (wanted.is_left_enough && shape.first_bite < 0) continue;
      Frontier place = parent.frontier;
      if (document_.canvas.seek_float(place, shape, limit, 0)) {
        Parts parts;
        const State child{.word = parent.word,
                          .floats = parent.floats + 1,
                          .rank = parent.rank + shape.rank,
                          .cost = parent.cost + document_.parted(parent) *
                                                    (place.cursor - parent.frontier.cursor),
                          .frontier = place.with(shape, document_.canvas.column(), parts)};
        visit(child, Step{.choice = Choice::shape(index),
                          .top = place.cursor,
                          .spare = place.foot - (place.cursor + shape.height)});
      }
      earliest = std::min(earliest, place.cursor);
    }
    return earliest;
  }

  const Document& document_;
};

}  // namespace flotilla::engine
