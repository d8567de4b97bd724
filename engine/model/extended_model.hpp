// The steps under the extensions of docs/model.md, whose numbers the comments use. Its members are
// those of CoreModel. It takes the steps, and the pieces in rules/ say what each forbids and costs.
// Extensions 6 and 11 need no search: see rebreak.cpp and shape.cpp.
#pragma once

#include <cstdint>

#include "engine/model/distance.hpp"
#include "engine/model/document.hpp"
#include "engine/model/rules/blank_space.hpp"
#include "engine/model/rules/column_places.hpp"
#include "engine/model/rules/keeps.hpp"
#include "engine/model/rules/line_needs.hpp"
#include "engine/model/rules/line_sequence.hpp"
#include "engine/model/rules/pages.hpp"
#include "engine/model/rules/short_columns.hpp"
#include "engine/model/rules/stubs.hpp"

namespace flotilla::engine {

// NOLINTNEXTLINE(bugprone-exception-escape): a move copies `loose_ends`, which may allocate
struct ExtendedState : State {
  Facts facts = 0;
  Pages::Phase phase = 0;
  bool wording_chosen = false;  ///< a float step has settled on the next paragraph's own words
  Foot foot;
  Depths depths;
  LooseEnds loose_ends;
};

class ExtendedModel {
 public:
  using State = ExtendedState;

  static bool is_needed_for(const Problem& problem);

  explicit ExtendedModel(const Document& document);

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] State empty_layout() const;
  [[nodiscard]] State fresh_start(std::int32_t word, std::int32_t floats) const;
  [[nodiscard]] bool has_dead_ends() const {
    return rules_.no_lone_lines || document_.last_page.is_balanced();
  }
  [[nodiscard]] bool seems_doomed(const State& state) const;

  [[nodiscard]] static std::uint32_t key_length(const State& state) {
    return state_key::length(state, extra_words(state.loose_ends.size(), is_roomy(state)));
  }
  void pack(const State& state, std::uint32_t* key) const;
  [[nodiscard]] State unpack(Key key, Merit merit) const;

  template <class Visit>
  void expand(const State& parent, Visit&& visit, bool wants_floats = true) const {
    // One compiled copy of the rules serves every search.
    take_all_steps(parent, {&visit,
                            [](void* target, const State& child, const Step& step) {
                              (*static_cast<std::remove_reference_t<Visit>*>(target))(child, step);
                            },
                            wants_floats});
  }

 private:
  struct Visitor {
    void* target;
    void (*call)(void* target, const State& child, const Step& step);
    bool wants_floats;
    void operator()(const State& child, const Step& step) const { call(target, child, step); }
  };

  /// The next line, and where it would stand.
  struct NextLine {
    const Passage& passage;
    const Paragraph& paragraph;
    Frontier place;
    Run run;
  };
  /// What the cursor passes over.
  enum class Way : std::uint8_t { filled, blank };

  /// Whether its key needs room for notes and depths, which few have.
  static bool is_roomy(const State& state) {
    return !state.foot.is_empty() || state.depths.is_balancing();
  }
  static std::uint32_t extra_words(std::size_t loose_ends, bool is_roomy) {
    return key_stride * static_cast<std::uint32_t>((is_roomy ? 3 : 1) + loose_ends);
  }
  [[nodiscard]] Length height() const { return document_.canvas.height(); }
  static Position floor_of(const State& state) { return state.frontier.foot - state.foot.reserved; }

  void take_all_steps(const State& parent, Visitor visit) const;
  void choose_wording(const State& parent, Visitor visit) const;
  bool take_usual_steps(const State& from, Visitor visit) const;
  void take_waiting_break(const State& from, Choice so_far, Visitor visit) const;
  void take_steps(const State& from, Choice so_far, Visitor visit) const;
  void end_column(const State& from, const NextLine& next, Choice so_far, Visitor visit) const;
  void end_for_balance(const State& from, const NextLine* next, Choice so_far, Visitor visit) const;
  Position place_float(const State& from, Position limit, Choice so_far, Visitor visit) const;
  void place_line(const State& from, const NextLine& next, const Run& run, Choice choice,
                  Visitor visit) const;
  void place_shorter_lines(const State& from, const NextLine& next, Choice so_far,
                           Visitor visit) const;

  [[nodiscard]] NextLine next_line(const State& from) const;
  void seek_line_by_columns(const State& from, NextLine& next) const;
  bool seek_float(const State& from, const Shape& shape, Position limit, Frontier& place) const;
  bool seek_float_by_columns(const State& from, const Shape& shape, Position limit,
                             Frontier& place) const;
  [[nodiscard]] bool may_end_column(const State& from, const NextLine& next) const;
  [[nodiscard]] Run shortened(std::int32_t first, std::int32_t end, const Frontier& place) const;
  [[nodiscard]] Position after_line(const State& from, const NextLine& next, const Run& run) const;
  [[nodiscard]] Pages::Phase phase_at(const State& state, Position foot) const;
  bool advance(State& state, Position position, Way way) const;
  bool leave_column(State& state, Way way) const;
  void pay_for_last_page(State& state, Position bottom) const;
  void note_if_pushed(State& state, Position position) const;
  void tie_or_loosen(State& state, bool partner_is_placed, Length y) const;

  const Document& document_;
  const Rules& rules_;
  ShortColumns short_columns_;
  LineSequence sequence_;
  Pages pages_;
  Distance distance_;
  LineNeeds needs_;
  Keeps keeps_;
  ColumnPlaces places_;
  Stubs stubs_;
  BlankSpace blank_;
  bool has_usual_steps_;
  Facts reads_;  // whatever no rule reads is forgotten, so that it cannot keep equal futures apart
};

}  // namespace flotilla::engine
