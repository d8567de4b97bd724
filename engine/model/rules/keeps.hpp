// Rule 14, and the penalty of rule 13: lines that belong with what follows them.
// Remembers whether the last line is kept with the next thing, and charges for parting the two.
#pragma once

#include <algorithm>

#include "engine/model/rules/facts.hpp"
#include "engine/model/rules/ranges.hpp"
#include "engine/model/rules/sections.hpp"

namespace flotilla::engine {

class Keeps {
 public:
  Keeps(const Problem& problem, const Text& text, const Ranges& ranges, const Sections& sections)
      : problem_(problem),
        text_(text),
        ranges_(ranges),
        sections_(sections),
        paragraphs_(problem.paragraphs) {
    if (std::ranges::any_of(paragraphs_, is_used_by) || problem.rules.intrusion_penalty > 0) {
      reads_ = fact::parted;
    }
  }

  static bool is_used_by(const Paragraph& paragraph) {
    return paragraph.keep_with_next > 0 || paragraph.keep_together > 0;
  }
  [[nodiscard]] Facts reads() const { return reads_; }

  /// For a line that starts at `word`, and is parted from the last.
  [[nodiscard]] Cost price(Facts facts, const Line& line, std::int32_t word) const {
    const bool intruded = (facts & fact::column_left) == 0 && !ranges_.is_open(word);
    return Cost{line.opens_paragraph ? 0 : line.paragraph.keep_together} +
           ((facts & fact::last_is_kept) != 0 ? penalty_before(word) : 0) +
           (intruded ? problem_.rules.intrusion_penalty : 0);
  }
  [[nodiscard]] static Facts after(const Line& line) {
    return line.ends_paragraph && line.paragraph.keep_with_next > 0 ? fact::last_is_kept : 0;
  }

  /// For a float at the cursor, which then stands in for whatever the last line was kept with.
  [[nodiscard]] Cost take_float(Facts& facts, std::int32_t word) const {
    constexpr Facts broken = fact::last_is_kept | fact::column_left;
    const Cost price = (facts & broken) == broken ? penalty_before(word) : 0;
    facts &= ~fact::last_is_kept;
    return price;
  }

  /// The height, at full width, of the line at `word` and all that it is kept with: 0 if it is not
  /// kept. Once that passes `enough`, the rest is not counted.
  [[nodiscard]] Position chain_height(std::int32_t word, Position enough) const {
    if (!is_kept(word)) return 0;
    const std::int32_t due = ranges_.least_floats(word);
    Position height = 0;
    while (height <= enough && word < text_.size() && is_kept(word)) {
      const Run& line = text_[word].full_line;
      const bool ends = line.end == text_[word].passage_end;
      height += line.height + (ends ? text_[word].space_after : 0);
      word = ends ? text_.passage_of(word).following : line.end;
      if (ranges_.least_floats(word) > due) return height + height_of_float(due);
      if (const auto ending = sections_.ending_at(word); ending.end > 0) {
        return height + height_of_float(ending.first);
      }
    }
    if (word == text_.size()) return height;
    // One more line, or the paragraph would only leave an orphan.
    const Run& line = text_[word].full_line;
    return height + line.height +
           (line.end < text_[word].passage_end ? text_[line.end].full_line.height : 0);
  }

 private:
  [[nodiscard]] Length height_of_float(std::int32_t index) const {
    return std::min(problem_.floats[index].height, problem_.column.height);
  }

  [[nodiscard]] bool is_kept(std::int32_t word) const {
    const Passage& passage = text_.passage_of(word);
    const Paragraph& paragraph = paragraphs_[passage.paragraph];
    const bool ends = text_[word].full_line.end == passage.end;
    return (ends ? paragraph.keep_with_next : paragraph.keep_together) > 0;
  }

  /// Of the paragraph that ends before `word`.
  [[nodiscard]] Length penalty_before(std::int32_t word) const {
    if (word == text_.size()) return paragraphs_.back().keep_with_next;
    return paragraphs_[text_.passage_of(word).paragraph - 1].keep_with_next;
  }

  const Problem& problem_;
  const Text& text_;
  const Ranges& ranges_;
  const Sections& sections_;
  const std::vector<Paragraph>& paragraphs_;
  Facts reads_ = 0;
};

}  // namespace flotilla::engine
