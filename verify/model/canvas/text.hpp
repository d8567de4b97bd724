// Every wording of every paragraph in one row of slots, so that one index says how far a partial
// layout has come. A paragraph with other wordings is preceded by a fork, an empty slot at which
// one is chosen. Without wordings, a slot is just a word's number.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <vector>

namespace flotilla::verify {

struct Word {
  Length width = 0;
  Length height = 0;  ///< clipped to the column's
  Length space = 0;
  std::int32_t passage = 0;
  std::int32_t refs_before = 0;  ///< floats that earlier words refer to
  std::int32_t notes_before = 0;
};

/// One wording of one paragraph.
struct Passage {
  const Paragraph* paragraph = nullptr;
  std::int32_t paragraph_index = 0;
  std::int32_t wording = 0;
  std::int32_t begin = 0;
  std::int32_t end = 0;
  std::int32_t next = 0;  ///< the slot that follows the paragraph
  Length tallest = 0;
  Length penalty = 0;
  Break break_after = Break::none;
  std::int32_t first_number = 0;  ///< of the paragraph's own first word, as the problem counts
};

struct Extent {
  std::int64_t width = 0;
  Length height = 0;
};

class Text {
 public:
  explicit Text(const Problem& problem);

  [[nodiscard]] std::int32_t end() const { return std::ssize(words_) - 1; }
  [[nodiscard]] const Word& operator[](std::int32_t slot) const { return words_[slot]; }
  [[nodiscard]] const std::vector<Passage>& passages() const { return passages_; }
  [[nodiscard]] const Passage& passage_at(std::int32_t slot) const {
    return passages_[words_[slot].passage];
  }
  [[nodiscard]] bool is_fork(std::int32_t slot) const {
    return slot < end() && slot < passage_at(slot).begin;
  }

  /// How many words come before a slot, as the problem counts them.
  [[nodiscard]] std::int32_t number(std::int32_t slot) const;

  /// The slot that follows a run of words.
  [[nodiscard]] std::int32_t after(std::int32_t first, std::int32_t words) const {
    const Passage& passage = passage_at(first);
    return first + words == passage.end ? passage.next : first + words;
  }

  /// The size of a run of words, with its spaces and indent.
  [[nodiscard]] Extent extent(std::int32_t first, std::int32_t words) const;
  /// Of one word, with its indent, and no wider than `most_width`.
  [[nodiscard]] std::int64_t area(std::int32_t slot, std::int64_t most_width) const;

 private:
  std::vector<Word> words_;  ///< ends with an empty slot
  std::vector<Passage> passages_;
};

/// What a line that does not end its paragraph pays.
Cost slack_penalty(const Problem& problem, std::int64_t slack);

}  // namespace flotilla::verify
