#include "engine/model/canvas/text.hpp"

#include <limits>

namespace flotilla::engine {

Text::Text(const Problem& problem, Budget& budget, WordScan scan)
    : words_(budget),
      left_edges_(budget),
      right_edges_(budget),
      passages_(budget),
      passage_of_(budget),
      whitespace_(problem.whitespace),
      least_penalised_slack_(whitespace_.empty() ? std::numeric_limits<Length>::max()
                                                 : whitespace_.front().slack),
      scan_(scan) {
  for (const Paragraph& paragraph : problem.paragraphs) {
    size_ += static_cast<std::int32_t>(paragraph.widths.size());
    for (const Wording& wording : paragraph.wordings) {
      size_ += static_cast<std::int32_t>(wording.widths.size());
      has_wordings_ = true;
    }
  }
  words_.reserve(size_ + 1);
  passage_of_.reserve(size_);
  left_edges_.reserve(size_ + 1);
  right_edges_.reserve(size_ + scan_width);

  left_edges_.push_back(0);
  std::int32_t words_before = 0;
  for (const Paragraph& paragraph : problem.paragraphs) {
    const std::size_t own = passages_.size();
    add_passage(problem, paragraph, nullptr);
    for (const Wording& wording : paragraph.wordings) add_passage(problem, paragraph, &wording);
    passages_[own].other_wordings = static_cast<std::int32_t>(paragraph.wordings.size());
    for (std::size_t passage = own; passage < passages_.size(); ++passage) {
      passages_[passage].following = static_cast<std::int32_t>(words_.size());
      passages_[passage].first_number = words_before;
    }
    words_before += passages_[own].own_words;
  }
  words_.push_back({.refs = static_cast<std::int32_t>(problem.floats.size())});
  std::fill_n(right_edges_.extend(scan_width), scan_width, left_edges_.back());

  count_references(problem);
  fit_full_lines(problem.column.width, budget);
}

void Text::add_passage(const Problem& problem, const Paragraph& paragraph, const Wording* wording) {
  const auto& widths = wording != nullptr ? wording->widths : paragraph.widths;
  const auto& heights = wording != nullptr ? wording->heights : paragraph.heights;
  const auto& spaces = wording != nullptr ? wording->spaces : paragraph.spaces;
  Passage passage{.first = static_cast<std::int32_t>(words_.size()),
                  .end = static_cast<std::int32_t>(words_.size() + widths.size()),
                  .paragraph = static_cast<std::int32_t>(&paragraph - problem.paragraphs.data()),
                  .penalty = wording != nullptr ? wording->penalty : 0,
                  .own_words = static_cast<std::int32_t>(paragraph.widths.size())};
  for (std::size_t index = 0; index < widths.size(); ++index) {
    const Word word{.width = widths[index] + (index == 0 ? paragraph.indent : 0),
                    .height = std::min(heights.empty() ? paragraph.height : heights[index],
                                       problem.column.height),
                    .passage_end = passage.end,
                    .space_after = paragraph.space_after};
    words_.push_back(word);
    passage_of_.push_back(static_cast<std::int32_t>(passages_.size()));
    right_edges_.push_back(left_edges_.back() + word.width);
    left_edges_.push_back(right_edges_.back() + (spaces.empty() ? paragraph.space : spaces[index]));
    passage.tallest = std::max(passage.tallest, word.height);
  }
  passages_.push_back(passage);
}

void Text::count_references(const Problem& problem) {
  for (const Passage& passage : passages_) {
    auto waiting = std::ranges::lower_bound(problem.floats, passage.first_number, {}, &Float::ref);
    for (std::int32_t word = passage.first; word < passage.end; ++word) {
      const std::int32_t number =
          passage.first_number + std::min(word - passage.first, passage.own_words);
      while (waiting != problem.floats.end() && waiting->ref < number) ++waiting;
      words_[word].refs = static_cast<std::int32_t>(waiting - problem.floats.begin());
    }
  }
}

// Two pointers and a queue of falling heights keep this linear however many words a line takes.
void Text::fit_full_lines(Length column_width, Budget& budget) {
  Buffer<std::int32_t> peaks(budget);
  for (const Passage& passage : passages_) {
    peaks.clear();
    std::size_t highest = 0;
    std::int32_t end = passage.first;
    for (std::int32_t first = passage.first; first < passage.end; ++first) {
      for (; end == first || (end < passage.end && width(first, end + 1) <= column_width); ++end) {
        while (peaks.size() > highest && words_[peaks.back()].height <= words_[end].height) {
          peaks.truncate(peaks.size() - 1);
        }
        peaks.push_back(end);
      }
      words_[first].full_line = {end, words_[peaks[highest]].height,
                                 penalty(first, end, column_width)};
      if (peaks[highest] == first) ++highest;
    }
  }
}

}  // namespace flotilla::engine
