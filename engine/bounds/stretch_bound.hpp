// All the bounds together: what a partial layout must have paid by the end of a stretch.
#pragma once

#include "engine/bounds/toll_bound.hpp"
#include "engine/bounds/whitespace_bound.hpp"

namespace flotilla::engine {

class StretchBound {
 public:
  StretchBound(const Document& document, const Ruler& ruler, Stretch stretch, Budget& budget)
      : document_(document),
        ruler_(ruler),
        whitespace_(document, stretch, budget),
        tolls_(document, ruler, stretch, budget),
        surcharge_(document, ruler, stretch.to),
        last_row_(ruler.row_of(stretch.to)),
        ends_text_(stretch.to == document.text.size()) {}

  [[nodiscard]] const TollBound& tolls() const { return tolls_; }

  /// From tables alone.
  [[nodiscard]] Cost quickly(const State& state) const {
    return state.cost + std::max(tolls_.from(ruler_.row_of(state.word), state.floats),
                                 whitespace_.to_come(state) + surcharge_.on(state.floats));
  }
  /// For any layout that places a float next.
  [[nodiscard]] Cost after_float(const State& state) const {
    return state.cost + tolls_.from(ruler_.row_of(state.word), state.floats + 1);
  }
  /// With the frontier taken into account.
  [[nodiscard]] Cost fully(const State& state) const {
    const std::int32_t row = ruler_.row_of(state.word);
    const Position to_cut = ends_text_ ? nowhere : ruler_.length(row, last_row_);
    return state.cost + std::max(tolls_.from(row, state.floats),
                                 document_.bounds.to_come(state, to_cut) +
                                     whitespace_.to_come(state) + surcharge_.on(state.floats));
  }

 private:
  const Document& document_;
  const Ruler& ruler_;
  WhitespaceBound whitespace_;
  TollBound tolls_;
  Surcharge surcharge_;
  std::int32_t last_row_;
  bool ends_text_;
};

/// The same for a whole document that no ruler can measure.
class PlainBound {
 public:
  PlainBound(const Document& document, Budget& budget)
      : document_(document), whitespace_(document, {0, document.text.size()}, budget) {}

  [[nodiscard]] Cost quickly(const State& state) const {
    return state.cost + whitespace_.to_come(state);
  }
  [[nodiscard]] static Cost after_float(const State& state) { return state.cost; }
  [[nodiscard]] Cost fully(const State& state) const {
    return document_.r(state) + whitespace_.to_come(state);
  }

 private:
  const Document& document_;
  WhitespaceBound whitespace_;
};

}  // namespace flotilla::engine
