// Rules 7, 8 and 17: pages, forced breaks and page turns.
// Remembers the cursor's column within its page or spread, forbids a float to cross a page's edge,
// and charges each parted float for each page that is turned.
#pragma once

#include "engine/model/canvas/frontier.hpp"

namespace flotilla::engine {

class Pages {
 public:
  /// A column, counted within the pages that a reader sees at once.
  using Phase = std::int32_t;

  explicit Pages(const Rules& rules)
      : columns_(rules.page_columns),
        period_(rules.facing_pages ? 2 * columns_ : columns_),
        turn_penalty_(rules.page_turn_penalty) {}

  /// The first page faces nothing, so it is the second of its spread.
  [[nodiscard]] Phase first() const { return period_ - columns_; }
  [[nodiscard]] Phase after(Phase phase) const { return phase + 1 < period_ ? phase + 1 : 0; }
  [[nodiscard]] Phase after(Phase phase, Position columns) const {
    return period_ == 0 ? 0 : static_cast<Phase>((phase + columns) % period_);
  }
  [[nodiscard]] std::int32_t column_in_page(Phase phase) const {
    return phase < columns_ ? phase : phase - columns_;
  }
  [[nodiscard]] std::int32_t columns_after(Phase phase) const {
    return columns_ == 0 ? 0 : columns_ - 1 - column_in_page(phase);
  }

  [[nodiscard]] bool holds(const Shape& shape, Phase phase) const {
    return columns_ == 0 || shape.columns <= 1 + columns_after(phase);
  }
  /// How many whole columns a forced break leaves empty.
  [[nodiscard]] Position skipped_by(Break forced, Phase phase) const {
    return forced == Break::page ? columns_after(phase) : 0;
  }
  /// Whether a page is turned on the way into a column.
  [[nodiscard]] bool turns_at(Phase phase) const { return phase == 0 && columns_ > 0; }
  [[nodiscard]] Cost price_of_turning(Cost parted_floats) const {
    return parted_floats * turn_penalty_;
  }

 private:
  std::int32_t columns_;
  std::int32_t period_;
  Length turn_penalty_;
};

}  // namespace flotilla::engine
