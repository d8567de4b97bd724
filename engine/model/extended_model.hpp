// The steps under the extensions of docs/model.md, whose numbers the comments use. Its members are
// those of CoreModel. The files of extended/ take the steps, and those of rules/ say what each rule
// forbids and costs. Extensions 6 and 11 need no search: see rebreak.cpp and shape.cpp.
#pragma once

#include <cstdint>

#include "engine/model/canvas/distance.hpp"
#include "engine/model/canvas/step.hpp"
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
  struct LineInColumn : engine::LineInColumn {
    std::int32_t next_word;
    Facts facts;
    Foot foot;
    bool is_float_due;    ///< then the line is no step
    bool float_goes_far;  ///< then the float need not come before the line
  };

  static bool is_needed_for(const Problem& problem);

  explicit ExtendedModel(const Document& document);

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] State empty_layout() const;
  [[nodiscard]] State fresh_start(std::int32_t word, std::int32_t floats) const;
  [[nodiscard]] bool has_dead_ends() const {
    return rules_.no_lone_lines || document_.last_page.is_balanced();
  }
  [[nodiscard]] bool seems_doomed(const State& state) const;
  [[nodiscard]] bool allows_bundles() const { return !distance_.needs_loose_ends(); }

  [[nodiscard]] static std::uint32_t key_length(const State& state) {
    return state_key::length(state, extra_words(state.loose_ends.size(), is_roomy(state)));
  }
  void pack(const State& state, std::uint32_t* key) const;
  [[nodiscard]] State unpack(Key key, Merit merit) const;

  template <class Visit>
  void expand(const State& parent, Visit&& visit, const Wanted& wanted = {}) const {
    LineInColumn line;
    if (!find_line_in_column(parent, line)) return expand_anywhere(parent, visit, wanted);
    State child = parent;
    branch_before(child, line, visit, wanted);
    if (set_line(child, line)) visit(child, Step{Choice(), line.top, parent.word, line.run});
  }
  template <class Visit>
  void expand_anywhere(const State& parent, Visit&& visit, const Wanted& wanted = {}) const {
    take_all_steps(parent, Visitor(visit, wanted));
  }

  bool find_line_in_column(const State& from, LineInColumn& found) const;
  template <class Visit>
  void branch_before(State& from, const LineInColumn& line, Visit&& visit,
                     const Wanted& wanted) const {
    take_branches(from, line, Visitor(visit, wanted));
  }
  [[nodiscard]] bool may_branch(const State& from, const LineInColumn& line) const;
  bool set_line(State& state, const LineInColumn& line) const;
  Position pass_float(State& state, const Shape& shape) const;
  [[nodiscard]] Drops drops_to_the_foot(const State& from, const LineInColumn& line) const;

 private:
  /// Hides a search's type, so that one compiled copy of the rules serves them all.
  class Visitor {
   public:
    template <class Visit>
    Visitor(Visit& visit, const Wanted& steps)
        : wanted(steps),
          target_(&visit),
          call_([](const void* target, const State& child, const Step& step) {
            (*const_cast<Visit*>(static_cast<const Visit*>(target)))(child, step);
          }) {}
    void operator()(const State& child, const Step& step) const { call_(target_, child, step); }

    Wanted wanted;

   private:
    const void* target_;
    void (*call_)(const void* target, const State& child, const Step& step);
  };

  /// The next line, and where it would stand.
  struct NextLine {
    const Passage& passage;
    const Paragraph& paragraph;
    Frontier place;
    Run run;
  };
  struct FloatPlace {
    Frontier frontier;
    Position spare = -1;  ///< as in Step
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

  static bool must_choose_wording(const State& state, const Passage& passage) {
    return passage.other_wordings > 0 && state.word == passage.first && !state.wording_chosen;
  }
  /// A half step cannot carry the choice of a wording, and no step has two.
  static bool takes_half_steps(Choice so_far, const Visitor& visit) {
    return visit.wanted.half_steps && so_far == Choice();
  }
  /// What a line that starts at `word` pays for not being joined to the last.
  [[nodiscard]] Cost price_of_parting(Facts facts, const Line& line, std::int32_t word) const {
    if ((facts & fact::parted) == 0) return 0;
    return sequence_.price(facts, line) + keeps_.price(facts, line, word) +
           stubs_.price(facts, line.opens_paragraph);
  }
  [[nodiscard]] Facts facts_after(Facts facts, const Line& line) const {
    return sequence_.after(facts, line) | Keeps::after(line) | stubs_.after(facts, line);
  }

  // extended_in_column.hpp
  [[nodiscard]] bool may_place_float(const State& from, const LineInColumn& line) const;
  void take_branches(State& from, const LineInColumn& line, const Visitor& visit) const;

  // extended/steps.cpp
  void take_all_steps(const State& parent, const Visitor& visit) const;
  void take_waiting_break(const State& from, const Visitor& visit) const;
  void take_steps(const State& from, Choice so_far, const Visitor& visit) const;
  static void halt_at_top(State& top, Choice choice, const Visitor& visit);
  [[nodiscard]] bool may_end_column(const State& from, const NextLine& next) const;
  void end_column(const State& from, const NextLine& next, Choice so_far,
                  const Visitor& visit) const;
  void end_for_balance(const State& from, const NextLine* next, Choice so_far,
                       const Visitor& visit) const;

  // extended/lines.cpp
  [[nodiscard]] NextLine next_line(const State& from) const;
  void seek_line_by_columns(const State& from, NextLine& next) const;
  void place_line(const State& from, const NextLine& next, const Run& run, Choice choice,
                  const Visitor& visit) const;
  void place_shorter_lines(const State& from, const NextLine& next, Choice so_far,
                           const Visitor& visit) const;
  [[nodiscard]] Run shortened(std::int32_t first, std::int32_t end, const Frontier& place) const;
  [[nodiscard]] Position after_line(const State& from, const NextLine& next, const Run& run) const;

  // extended/floats.cpp
  bool seek_float(const State& from, const Shape& shape, Position limit, FloatPlace& found) const;
  [[nodiscard]] bool float_fits_column(const State& from) const;
  [[nodiscard]] Position spare_under_due_float(const State& from) const;
  Position place_float(const State& from, Position limit, Choice so_far,
                       const Visitor& visit) const;
  void stand_float(const State& from, const Shape& shape, const FloatPlace& place, Choice choice,
                   const Visitor& visit) const;

  // extended/cursor.hpp
  bool advance(State& state, Position position, Way way) const;
  void set_depths(State& state, Depths depths) const;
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
  Facts reads_;  // whatever no rule reads is forgotten, so that it cannot keep equal futures apart
};

}  // namespace flotilla::engine
