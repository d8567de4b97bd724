// Rule 20: the columns of the last page are balanced.
// Remembers the depths of the columns that were ended for that, forbids leaving the page after
// one was, and charges for what is left uneven.
#pragma once

#include "engine/model/canvas/frontier.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

/// Of the page's columns before the cursor's. Both are 0 until one is ended for balance.
struct Depths {
  Length least = 0;
  Length most = 0;

  [[nodiscard]] bool is_balancing() const { return most > 0; }
};

class LastPage {
 public:
  LastPage(const Problem& problem, const Text& text, Budget& budget);

  [[nodiscard]] bool is_balanced() const { return !columns_needed_.empty(); }

  /// Whether the words from `word` on might fit into so many further columns.
  [[nodiscard]] bool may_fit(std::int32_t word, std::int32_t columns) const {
    return word >= first_word_ && columns_needed_[word - first_word_] <= columns;
  }

  /// How far down the cursor's column is used, if the text has come to `bottom`.
  [[nodiscard]] Length depth(const Frontier& frontier, Position bottom) const;
  /// Once the page's column number `column` has ended at `depth`.
  [[nodiscard]] Depths with(Depths before, std::int32_t column, Length depth) const;
  /// What is sure to be paid for the columns so far. It is charged at once, which lets a search
  /// drop a page that is uneven already.
  [[nodiscard]] Cost price_so_far(Depths depths) const {
    return Cost{std::max(0, depths.most - depths.least - rules_.balance_tolerance)} *
           rules_.balance_penalty;
  }
  /// The rest, for a layout that ends at `bottom`, in the cursor's column, which is number
  /// `column`.
  [[nodiscard]] Cost price(Depths before, std::int32_t column, Frontier frontier,
                           Position bottom) const;

 private:
  const Rules& rules_;
  Length height_;
  std::int32_t first_word_;
  Buffer<std::uint8_t> columns_needed_;  // from `first_word_` on, and 1 at least
};

}  // namespace flotilla::engine
