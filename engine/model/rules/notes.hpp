// Rule 19: footnotes.
// Remembers how much of the cursor's column they take and how many of their lines wait, forbids
// anything else to stand there, and charges for a note that is late or split.
#pragma once

#include "engine/model/canvas/frontier.hpp"
#include "engine/model/canvas/text.hpp"

namespace flotilla::engine {

/// The notes at the foot of the cursor's column.
struct Foot {
  Length reserved = 0;       ///< the column's height if nothing else may stand in it
  std::int32_t carried = 0;  ///< lines that are cited, and wait for a later column

  [[nodiscard]] bool is_empty() const { return reserved == 0 && carried == 0; }
};

class Notes {
 public:
  Notes(const Problem& problem, const Text& text, Budget& budget);

  [[nodiscard]] bool exist() const { return !sites_.empty(); }
  /// How many notes the words before `word` cite, and how many lines those have.
  [[nodiscard]] std::int32_t cited(std::int32_t word) const {
    return exist() ? sites_[word].cited : 0;
  }
  [[nodiscard]] std::int32_t cited_lines(std::int32_t word) const {
    return exist() ? first_lines_[cited(word)] : 0;
  }
  [[nodiscard]] Length height_of_line(std::int32_t line) const { return heights_[line]; }
  /// Whether a column that opens at `word` may have notes from an earlier one.
  [[nodiscard]] bool may_be_carried_to(std::int32_t word) const {
    return exist() && sites_[word].may_be_carried_to;
  }

  /// The foot of the column after that of `foot`. The cursor is at its top, before `word`.
  [[nodiscard]] Foot carry(Foot foot, const Frontier& frontier, std::int32_t word) const {
    return foot.carried == 0 ? Foot{} : continued(foot.carried, frontier, word);
  }

  /// Adds the notes of a line that stands at the cursor, takes the words from `first` to `next` and
  /// is `height` high. Returns their price.
  Cost cite(Foot& foot, const Frontier& place, Length height, std::int32_t first,
            std::int32_t next) const;
  /// The same, in a column that is long enough for them all. Returns how far down the column must
  /// have been free of notes for that.
  Position reach(Foot& foot, const Frontier& place, Length height, std::int32_t first,
                 std::int32_t next) const;

 private:
  struct Site {
    std::int32_t cited;
    bool may_be_carried_to;
  };

  [[nodiscard]] Foot continued(std::int32_t carried, const Frontier& frontier,
                               std::int32_t word) const;
  void fill(Foot& foot, std::int32_t cited_lines, Position room) const;

  const Rules& rules_;
  Length column_height_;
  Buffer<Site> sites_;
  Buffer<std::int32_t> first_lines_;  // of each note, and the end of the last
  Buffer<Length> heights_;
};

}  // namespace flotilla::engine
