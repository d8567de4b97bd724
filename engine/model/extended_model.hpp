// The steps under the extensions of docs/model.md, whose numbers the comments use. Its members are
// those of CoreModel. Extensions 6 and 11 need no search: see rebreak.cpp and shape.cpp.
#pragma once

#include <cstdint>

#include "engine/model/distance.hpp"
#include "engine/model/document.hpp"
#include "engine/model/line_sequence.hpp"

namespace flotilla::engine {

struct ExtendedState : State {
  LineSequence::Memory memory = 0;
  std::int32_t page_column = 0;  ///< the cursor's column within its page
  bool wording_chosen = false;   ///< a float step has settled on the next paragraph's own words
  LooseEnds loose_ends;
};

class ExtendedModel {
 public:
  using State = ExtendedState;

  static bool is_needed_for(const Problem& problem);

  explicit ExtendedModel(const Document& document)
      : document_(document),
        rules_(document.problem.rules),
        sequence_(rules_),
        distance_(document.problem) {}

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] State empty_layout() const;
  [[nodiscard]] State fresh_start(std::int32_t word, std::int32_t floats) const;
  [[nodiscard]] bool has_dead_ends() const { return rules_.no_lone_lines; }
  [[nodiscard]] bool seems_doomed(const State& state) const;

  [[nodiscard]] static std::uint32_t key_length(const State& state) {
    return state_key::length(state, extra_words(state.loose_ends.size()));
  }
  void pack(const State& state, std::uint32_t* key) const;
  [[nodiscard]] State unpack(Key key, Merit merit) const;

  template <class Visit>
  void expand(const State& parent, Visit&& visit, bool wants_floats = true) const {
    // One compiled copy of the rules serves every search.
    choose_wording(parent, {&visit,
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

  static std::uint32_t extra_words(std::size_t loose_ends) {
    return key_stride * static_cast<std::uint32_t>(1 + loose_ends);
  }
  [[nodiscard]] Length height() const { return document_.canvas.height(); }

  void choose_wording(const State& parent, Visitor visit) const;
  void take_steps(const State& from, Choice so_far, Visitor visit) const;
  void end_column(const State& from, const Frontier& place, Choice so_far, Visitor visit) const;
  void place_float(const State& from, Position limit, Choice so_far, Visitor visit) const;
  void place_line(const State& from, const Frontier& place, const Run& run, Choice choice,
                  Visitor visit) const;

  [[nodiscard]] bool may_end_column(const State& from, const Frontier& place) const;
  [[nodiscard]] Run shortened(std::int32_t first, std::int32_t end, const Frontier& place) const;
  [[nodiscard]] Position after_line(const State& from, const Frontier& place, const Run& run) const;
  [[nodiscard]] std::int32_t page_column_at(const State& state, Position foot) const;
  void advance(State& state, Position position) const;
  void note_if_pushed(State& state, Position position) const;
  void tie_or_loosen(State& state, bool partner_is_placed, Length y) const;

  const Document& document_;
  const Rules& rules_;
  LineSequence sequence_;
  Distance distance_;
};

}  // namespace flotilla::engine
