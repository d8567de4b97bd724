// A problem's words in one array, prepared for line fitting. Other wordings of a paragraph follow
// its own, so without wordings an index here is the problem's word number.
#pragma once

#include <algorithm>
#include <cstdint>
#include <flotilla/problem.hpp>

#include "engine/memory/buffer.hpp"
#include "engine/model/canvas/word_scan.hpp"

namespace flotilla::engine {

/// The words from some first word up to `end`, set as a line.
struct Run {
  std::int32_t end = 0;
  Length height = 0;
  Length penalty = 0;
};

struct Word {
  Length width = 0;  ///< with the indent, if it opens its paragraph
  Length height = 0;
  std::int32_t refs = 0;  ///< floats referred to before this word
  std::int32_t passage_end = 0;
  Length space_after = 0;  ///< its paragraph's
  Run full_line;           ///< the line that it starts in a whole column's room
};
static_assert(sizeof(Word) == 32);

/// One wording of one paragraph.
struct Passage {
  std::int32_t first = 0;
  std::int32_t end = 0;
  std::int32_t following = 0;  ///< the first word of the next paragraph
  std::int32_t paragraph = 0;
  std::int32_t other_wordings = 0;  ///< the passages after this one that may replace it
  Length penalty = 0;
  Length tallest = 0;
  std::int32_t first_number = 0;  ///< of the paragraph's own first word, as the problem counts
  std::int32_t own_words = 0;
};

class Text {
 public:
  Text(const Problem& problem, Budget& budget, WordScan scan = fastest_scan());

  [[nodiscard]] std::int32_t size() const { return size_; }
  /// There is one more word than `size()`, which only holds `refs`.
  const Word& operator[](std::int32_t word) const { return words_[word]; }
  [[nodiscard]] const Buffer<Passage>& passages() const { return passages_; }
  [[nodiscard]] const Passage& passage_of(std::int32_t word) const {
    return passages_[passage_of_[word]];
  }
  [[nodiscard]] bool has_wordings() const { return has_wordings_; }
  /// As the problem counts. A wording's words count as the paragraph's own, up to its last.
  [[nodiscard]] std::int32_t number_of(std::int32_t word) const {
    if (!has_wordings_) return word;
    if (word == size_) return passages_.back().first_number + passages_.back().own_words;
    const Passage& passage = passage_of(word);
    return passage.first_number + std::min(word - passage.first, passage.own_words - 1);
  }
  [[nodiscard]] Length space(std::int32_t word) const {
    return static_cast<Length>(left_edges_[word + 1] - right_edges_[word]);
  }

  /// The width of a run that fits a column, or that passes it by a few words.
  [[nodiscard]] Length width(std::int32_t first, std::int32_t end) const {
    return static_cast<Length>(right_edges_[end - 1] - left_edges_[first]);
  }

  /// Where the longest run from `first` within `room` ends, heights aside. `first` must fit.
  [[nodiscard]] std::int32_t longest_run(std::int32_t first, Length room) const {
    const std::int32_t most = words_[first].full_line.end;
    std::int32_t end = first;
    int count = 0;
    do {
      count = scan_(&right_edges_[end], left_edges_[first], room);
      end += count;
    } while (count == scan_width && end < most);
    return std::min(end, most);
  }

  [[nodiscard]] Length penalty(std::int32_t first, std::int32_t end, Length room) const {
    const Length slack = std::max(0, room - width(first, end));
    if (slack < least_penalised_slack_ || end == words_[first].passage_end) return 0;
    return std::ranges::upper_bound(whitespace_, slack, {}, &SlackPenalty::slack)[-1].penalty;
  }

 private:
  void add_passage(const Problem& problem, const Paragraph& paragraph, const Wording* wording);
  void count_references(const Problem& problem);
  void fit_full_lines(Length column_width, Budget& budget);

  Buffer<Word> words_;
  Buffer<std::uint32_t> left_edges_;  // running sums of widths and spaces, modulo 2^32
  Buffer<std::uint32_t> right_edges_;
  Buffer<Passage> passages_;
  Buffer<std::int32_t> passage_of_;
  const std::vector<SlackPenalty>& whitespace_;
  Length least_penalised_slack_;
  WordScan scan_;
  std::int32_t size_ = 0;
  bool has_wordings_ = false;
};

}  // namespace flotilla::engine
