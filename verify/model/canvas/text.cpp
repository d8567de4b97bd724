#include "verify/model/canvas/text.hpp"

#include <algorithm>

namespace flotilla::verify {

Text::Text(const Problem& problem) {
  const auto refs_before = [&](std::int64_t word) -> std::int32_t {
    return std::ranges::lower_bound(problem.floats, word, {}, &Float::ref) - problem.floats.begin();
  };
  const auto notes_before = [&](std::int64_t word) -> std::int32_t {
    return std::ranges::lower_bound(problem.notes, word, {}, &Note::ref) - problem.notes.begin();
  };
  std::int64_t first_word = 0;
  for (std::int32_t index = 0; index < std::ssize(problem.paragraphs); ++index) {
    const Paragraph& paragraph = problem.paragraphs[index];
    const std::int64_t end_word = first_word + std::ssize(paragraph.widths);
    const std::int32_t own = std::ssize(passages_);
    const auto add = [&](const auto& wording, Length penalty) {
      const std::int32_t number = std::ssize(passages_);
      Passage passage{&paragraph, index, number - own};
      passage.penalty = penalty;
      passage.first_number = first_word;
      passage.begin = std::ssize(words_);
      for (std::int32_t k = 0; k < std::ssize(wording.widths); ++k) {
        const Length height = std::min(
            problem.column.height, wording.heights.empty() ? paragraph.height : wording.heights[k]);
        words_.push_back({wording.widths[k], height,
                          wording.spaces.empty() ? paragraph.space : wording.spaces[k], number,
                          refs_before(std::min(first_word + k, end_word)),
                          notes_before(std::min(first_word + k, end_word))});
        passage.tallest = std::max(passage.tallest, height);
      }
      passage.end = std::ssize(words_);
      if (index + 1 < std::ssize(problem.paragraphs)) {
        passage.break_after = problem.paragraphs[index + 1].break_before;
      }
      passages_.push_back(passage);
    };

    if (!paragraph.wordings.empty()) {
      words_.push_back({.passage = own,
                        .refs_before = refs_before(first_word),
                        .notes_before = notes_before(first_word)});
    }
    add(paragraph, 0);
    for (const Wording& wording : paragraph.wordings) add(wording, wording.penalty);
    for (std::size_t k = own; k < passages_.size(); ++k) passages_[k].next = std::ssize(words_);
    first_word = end_word;
  }
  words_.push_back(
      {.refs_before = refs_before(first_word), .notes_before = notes_before(first_word)});
}

std::int32_t Text::number(std::int32_t slot) const {
  if (passages_.empty()) return 0;
  const Passage& passage = slot == end() ? passages_.back() : passage_at(slot);
  const std::int32_t own_words = std::ssize(passage.paragraph->widths);
  return passage.first_number +
         (slot == end() ? own_words : std::clamp(slot - passage.begin, 0, own_words - 1));
}

Extent Text::extent(std::int32_t first, std::int32_t words) const {
  const Passage& passage = passage_at(first);
  Extent extent{first == passage.begin ? passage.paragraph->indent : 0};
  for (std::int32_t slot = first; slot < first + words; ++slot) {
    extent.width += words_[slot].width + (slot > first ? words_[slot - 1].space : 0);
    extent.height = std::max(extent.height, words_[slot].height);
  }
  return extent;
}

std::int64_t Text::area(std::int32_t slot, std::int64_t most_width) const {
  const Extent word = extent(slot, 1);
  return std::min(word.width, most_width) * word.height;
}

Cost slack_penalty(const Problem& problem, std::int64_t slack) {
  const auto unreached = std::ranges::upper_bound(
      problem.whitespace, std::max<std::int64_t>(slack, 0), {}, &SlackPenalty::slack);
  return unreached == problem.whitespace.begin() ? 0 : std::prev(unreached)->penalty;
}

}  // namespace flotilla::verify
