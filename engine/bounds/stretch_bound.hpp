// All the bounds together: what a partial layout must have paid by the end of a stretch.
#pragma once

#include <optional>

#include "engine/bounds/relaxed_bound.hpp"
#include "engine/bounds/whitespace_bound.hpp"

namespace flotilla::engine {

class StretchBound {
 public:
  /// `rows` is null for a document that they cannot measure. The stretch is then all of it.
  StretchBound(const BoundedDocument& document, const Rows* rows, Stretch stretch, Budget& budget)
      : document_(document),
        rows_(rows),
        whitespace_(document, stretch, budget),
        ends_text_(stretch.to == document.text.size()) {
    if (rows == nullptr) return;
    relaxed_.emplace(document, *rows, stretch, budget);
    surcharge_ = Surcharge(document, *rows, stretch.to);
    last_row_ = rows->row_of(stretch.to);
  }

  /// Only if there are rows.
  [[nodiscard]] const RelaxedBound& relaxed() const { return *relaxed_; }

  /// From tables alone.
  [[nodiscard]] Cost quickly(const State& state) const { return with_parted(state, 0); }

  /// With the frontier taken into account.
  [[nodiscard]] Cost fully(const State& state, Stands stands) const {
    const Position to_cut =
        ends_text_ ? nowhere : rows_->length(rows_->row_of(state.word), last_row_);
    return with_parted(state, document_.bounds.to_come(state, to_cut, stands));
  }

  /// For any layout that places a float next, that float's own penalty aside.
  [[nodiscard]] Cost after_float(const State& state) const {
    if (rows_ == nullptr || !document_.has_floats(state)) return state.cost;
    const std::int32_t row = rows_->row_of(state.word);
    return state.cost + rows_->blocking_cost(row, state.floats) +
           relaxed_->from(row, state.floats + 1);
  }

 private:
  /// `parted` is a bound on what the floats that are parted now have still to pay.
  [[nodiscard]] Cost with_parted(const State& state, Cost parted) const {
    const Cost relaxed =
        rows_ != nullptr ? relaxed_->from(rows_->row_of(state.word), state.floats) : 0;
    return state.cost +
           std::max(relaxed, parted + whitespace_.to_come(state) + surcharge_.on(state.floats));
  }

  const BoundedDocument& document_;
  const Rows* rows_;
  WhitespaceBound whitespace_;
  std::optional<RelaxedBound> relaxed_;
  Surcharge surcharge_;
  std::int32_t last_row_ = 0;
  bool ends_text_;
};

}  // namespace flotilla::engine
