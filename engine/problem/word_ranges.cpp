#include "engine/problem/word_ranges.hpp"

#include <algorithm>

namespace flotilla::engine {
namespace {

/// A paragraph's first word, and the last boundary up to there that is open.
struct Start {
  std::int32_t word;
  std::int32_t last_open;
};

/// With one more for the end of the text.
std::vector<Start> starts_of(const std::vector<Paragraph>& paragraphs) {
  std::vector<Start> starts{{0, 0}};
  for (const Paragraph& paragraph : paragraphs) {
    const auto word = starts.back().word + static_cast<std::int32_t>(paragraph.widths.size());
    const bool is_open = !paragraph.no_float_after || &paragraph == &paragraphs.back();
    starts.push_back({word, is_open ? word : starts.back().last_open});
  }
  return starts;
}

/// The last place up to `word` from which the next start of a line is sure to be open.
std::int32_t last_sure_place(const Problem& problem, const std::vector<Start>& starts,
                             std::int32_t word) {
  const auto next = std::ranges::upper_bound(starts, word, {}, &Start::word);
  const Start& start = next[-1];
  if (word == start.word) return start.last_open;
  const Paragraph& paragraph = problem.paragraphs[&start - starts.data()];
  return !paragraph.no_float_within && next->last_open == next->word ? word : start.last_open;
}

}  // namespace

std::vector<WordRange> narrowed_ranges(const Problem& problem) {
  const std::vector<Start> starts = starts_of(problem.paragraphs);
  std::vector<WordRange> ranges(problem.floats.size());
  WordRange so_far;
  for (std::size_t index = 0; index < ranges.size(); ++index) {
    ranges[index].first = so_far.first = std::max(so_far.first, problem.floats[index].earliest);
  }
  for (std::size_t index = ranges.size(); index-- > 0;) {
    if (const auto latest = problem.floats[index].latest) {
      so_far.last = std::min(so_far.last, last_sure_place(problem, starts, *latest));
    }
    ranges[index].last = so_far.last;
  }
  return ranges;
}

}  // namespace flotilla::engine
