// A problem prepared for searching: the tables that both models read.
#pragma once

#include <cstdlib>
#include <flotilla/problem.hpp>

#include "engine/model/canvas/canvas.hpp"
#include "engine/model/canvas/shapes.hpp"
#include "engine/model/canvas/state.hpp"
#include "engine/model/canvas/text.hpp"
#include "engine/model/rules/last_page.hpp"
#include "engine/model/rules/notes.hpp"
#include "engine/model/rules/ranges.hpp"
#include "engine/model/rules/sections.hpp"

namespace flotilla::engine {

struct Document {
  /// `source` must be valid, and outlive this.
  Document(const Problem& source, Budget& budget)
      : problem(source),
        canvas(source),
        text(source, budget),
        shapes(source, budget),
        ranges(source, text, budget),
        sections(source, text, budget),
        notes(source, text, budget),
        last_page(source, text, budget) {}

  [[nodiscard]] bool has_words(const State& state) const { return state.word < text.size(); }
  [[nodiscard]] bool has_floats(const State& state) const { return state.floats < shapes.floats(); }
  [[nodiscard]] bool is_complete(const State& state) const {
    return !has_words(state) && !has_floats(state);
  }

  /// How many floats are parted from their references: what each unit of advance adds to s(P).
  [[nodiscard]] Cost parted(const State& state) const {
    return std::abs(state.floats - text[state.word].refs);
  }

  /// Whether a model's `fresh_start` stands for every layout that opens a clear page at `word`.
  /// It knows of no notes carried over, nor which side of a spread it is on.
  [[nodiscard]] bool may_cut_at(std::int32_t word) const {
    return !problem.rules.facing_pages && !notes.may_be_carried_to(word);
  }

  const Problem& problem;
  Canvas canvas;
  Text text;
  Shapes shapes;
  Ranges ranges;
  Sections sections;
  Notes notes;
  LastPage last_page;
};

}  // namespace flotilla::engine
