// Rules 13 and 21: a line that must be clear of floats, or that repeats a table's header.
// Remembers whether the cursor's column has a line, and forbids the places that are too small.
#pragma once

#include <algorithm>

#include "engine/model/canvas/frontier.hpp"
#include "engine/model/canvas/text.hpp"
#include "engine/model/rules/facts.hpp"

namespace flotilla::engine {

class LineNeeds {
 public:
  explicit LineNeeds(const Problem& problem) : column_(problem.column) {
    const auto repeats = [](const Paragraph& each) { return each.repeated_header > 0; };
    if (std::ranges::any_of(problem.paragraphs, repeats)) reads_ = fact::column_left;
  }

  static bool is_used_by(const Paragraph& paragraph) {
    return paragraph.clear || paragraph.clear_sides || paragraph.repeated_header > 0;
  }
  [[nodiscard]] Facts reads() const { return reads_; }

  /// Where the search for the line's place in the cursor's column starts.
  [[nodiscard]] Frontier first_place(Frontier column, const Paragraph& paragraph,
                                     bool opens_paragraph) const {
    if (!opens_paragraph || !paragraph.clear) return column;
    Position below = column.cursor;
    for (const Part& part : column) {
      if (part.bottom <= column.foot) below = std::max<Position>(below, part.bottom);
    }
    column.move_to(below, column_.height);
    return column;
  }

  /// A word that fits alone just where the line that `word` starts may stand.
  [[nodiscard]] Word stand_in(Word word, const Paragraph& paragraph, bool opens_paragraph,
                              bool follows_break) const {
    if (!opens_paragraph && follows_break) {
      word.height = std::min(word.height + paragraph.repeated_header, column_.height);
    }
    if (opens_paragraph && paragraph.clear_sides) word.width = column_.width;
    return word;
  }

 private:
  Column column_;
  Facts reads_ = 0;
};

}  // namespace flotilla::engine
