// The steps of the paper's model, with no extension. Searches are templates over a model: this one
// or ExtendedModel, which has the same members.
#pragma once

#include <cstdint>

#include "engine/model/document.hpp"

namespace flotilla::engine {

class CoreModel {
 public:
  using State = engine::State;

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
  /// Without `wants_floats`, float steps may be left out.
  template <class Visit>
  void expand(const State& parent, Visit&& visit, bool wants_floats = true) const {
    if (!document_.has_words(parent)) {
      if (document_.has_floats(parent)) place_float(parent, nowhere, visit);
      return;
    }
    const Word& word = document_.text[parent.word];
    State child = parent;
    const Length room = document_.canvas.seek_line(child.frontier, word);
    const Run run = document_.canvas.fit_line(child.frontier, document_.text, parent.word, room);
    const Position top = child.frontier.cursor;
    const Position after = Canvas::after_line(child.frontier, word, run);

    if (wants_floats && after > parent.float_barred_until && document_.has_floats(parent)) {
      child.float_barred_until = place_float(parent, after, visit);
    }

    child.word = run.end;
    child.cost += document_.parted(parent) * (top - parent.frontier.cursor) +
                  document_.parted(child) * (after - top) + run.penalty;
    child.frontier.move_to(after, height());
    visit(child, Step{Choice(), top, parent.word, run});
  }

 private:
  [[nodiscard]] Length height() const { return document_.canvas.height(); }

  /// Returns a position before which the float cannot stand.
  template <class Visit>
  Position place_float(const State& parent, Position limit, Visit& visit) const {
    Position earliest = nowhere;
    std::uint32_t index = 0;
    for (const Shape& shape : document_.shapes[parent.floats]) {
      Frontier place = parent.frontier;
      if (document_.canvas.seek_float(place, shape, limit, 0, [](Position) { return true; })) {
        Parts parts;
        const State child{.word = parent.word,
                          .floats = parent.floats + 1,
                          .rank = parent.rank + shape.rank,
                          .cost = parent.cost + document_.parted(parent) *
                                                    (place.cursor - parent.frontier.cursor),
                          .frontier = place.with(shape, document_.canvas.column(), parts)};
        visit(child, Step{Choice::shape(index), place.cursor});
      }
      earliest = std::min(earliest, place.cursor);
      ++index;
    }
    return earliest;
  }

  const Document& document_;
};

}  // namespace flotilla::engine
