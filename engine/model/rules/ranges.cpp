#include "engine/model/rules/ranges.hpp"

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

bool Ranges::are_used_by(const Problem& problem) {
  const auto has_range = [](const Float& each) { return each.earliest > 0 || each.latest; };
  const auto closes = [](const Paragraph& each) {
    return each.no_float_within || each.no_float_after;
  };
  return std::ranges::any_of(problem.floats, has_range) ||
         std::ranges::any_of(problem.paragraphs, closes);
}

Ranges::Ranges(const Problem& problem, const Text& text, Budget& budget)
    : floats_(static_cast<std::int32_t>(problem.floats.size())), ranges_(budget), sites_(budget) {
  if (!are_used_by(problem)) return;
  for (const WordRange& range : narrowed_ranges(problem)) ranges_.push_back(range);
  const auto add_site = [&](std::int32_t number, bool is_open) {
    const auto reached = [&](std::int32_t WordRange::* end, std::int32_t count) {
      // Another wording starts its paragraph again, so the count may have to fall.
      while (count > 0 && ranges_[count - 1].*end > number) --count;
      while (count < floats_ && ranges_[count].*end <= number) ++count;
      return count;
    };
    const Site last = sites_.empty() ? Site{} : sites_.back();
    sites_.push_back({reached(&WordRange::last, last.least_floats),
                      reached(&WordRange::first, last.most_floats), is_open});
  };
  sites_.reserve(text.size() + 1);
  std::int32_t words_before = 0;
  for (const Passage& passage : text.passages()) {
    const Paragraph& paragraph = problem.paragraphs[passage.paragraph];
    const auto own_words = static_cast<std::int32_t>(paragraph.widths.size());
    add_site(words_before, passage.paragraph == 0 || !(&paragraph)[-1].no_float_after);
    for (std::int32_t word = 1; word < passage.end - passage.first; ++word) {
      add_site(words_before + std::min(word, own_words - 1), !paragraph.no_float_within);
    }
    if (passage.end == passage.following) words_before += own_words;
  }
  add_site(words_before, true);
}

}  // namespace flotilla::engine
