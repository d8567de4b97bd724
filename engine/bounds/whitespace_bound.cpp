#include "engine/bounds/whitespace_bound.hpp"

#include "engine/model/distance.hpp"

namespace flotilla::engine {
namespace {

/// The least table value within some area of text after a word, as the table is filled backwards.
class LeastAhead {
 public:
  explicit LeastAhead(Budget& budget) : steps_(budget) {}

  void prepend(Area start, Cost value) {
    while (!steps_.empty() && steps_.back().value >= value) steps_.truncate(steps_.size() - 1);
    steps_.push_back({start, value});
  }

  /// Over the words that start no later than `end`, and the nearest word in any case.
  [[nodiscard]] Cost up_to(Area end) const {
    const Step* found = std::partition_point(steps_.begin(), steps_.end() - 1,
                                             [end](const Step& step) { return step.start > end; });
    return found->value;
  }

 private:
  struct Step {
    Area start;
    Cost value;
  };
  Buffer<Step> steps_;  // each word that is lower than all nearer ones, the farthest first
};

/// The most text that can pass from the placing of `shape` until the last line that meets it.
Area text_beside(const Shape& shape, const Document& document, Length tallest_word) {
  const Canvas& canvas = document.canvas;
  const Length room = canvas.width() - (shape.columns == 1 ? std::abs(shape.first_bite) : 0);
  if (room < canvas.min_line_width()) return 0;
  const Area length = Area{shape.columns - 1} * canvas.height() + shape.height + tallest_word;
  return document.fluid.width_in(room) * length;
}

/// The least distance between a float placed just before `word` and the line of word `ref`.
Cost least_distance(const Document& document, std::int32_t word, std::int32_t ref,
                    Length tallest_word) {
  const Fluid& fluid = document.fluid;
  const Area width = fluid.width_in(document.canvas.width());
  if (ref < word) return (fluid.before(word) - fluid.before(ref)) / width;
  const Cost level = (fluid.before(ref + 1) - fluid.before(word)) / width;
  return std::max<Cost>(0, level - tallest_word);
}

}  // namespace

WhitespaceBound::WhitespaceBound(const Document& document, Budget& budget)
    : text_(document.text), entries_(budget, text_.size() + 1, {}) {
  const Problem& problem = document.problem;
  const Fluid& fluid = document.fluid;
  if (!fluid.is_measured() || !measures_between_tops(problem.rules) ||
      problem.rules.fewer_words > 0 || problem.whitespace.empty()) {
    return;
  }

  Length tallest_word = 0;
  for (const Passage& passage : text_.passages()) {
    tallest_word = std::max(tallest_word, passage.tallest);
  }
  const std::int32_t floats = document.shapes.floats();
  Buffer<Area> skips(budget, floats, 0);
  Area longest_skip = 0;
  for (std::int32_t index = 0; index < floats; ++index) {
    for (const Shape& shape : document.shapes[index]) {
      skips[index] = std::max(skips[index], text_beside(shape, document, tallest_word));
    }
    longest_skip = std::max(longest_skip, skips[index]);
  }

  // The nearest floats on either side are tried one by one. All others are as good as the longest
  // skip, at the distance of the next nearest.
  constexpr std::int32_t tried = 2;
  LeastAhead ahead(budget);
  ahead.prepend(fluid.total(), 0);
  for (std::int32_t word = text_.size() - 1; word >= 0; --word) {
    const Word& first = text_[word];
    const Area start = fluid.before(word);
    // A taller word may cut a line short at a column's foot, or above a float.
    Cost best = first.full_line.height == first.height
                    ? first.full_line.penalty + entries_[first.full_line.end].from_clear
                    : ahead.up_to(fluid.before(first.full_line.end));
    const Cost after_longest_skip = ahead.up_to(start + longest_skip);
    const std::int32_t lowest = std::max(0, first.refs - tried - 1);
    const std::int32_t highest = std::min(floats - 1, first.refs + tried);
    for (std::int32_t index = lowest; index <= highest && after_longest_skip < best; ++index) {
      const bool stands_for_others = index == first.refs + tried || index == first.refs - tried - 1;
      const Area skip = stands_for_others ? longest_skip : skips[index];
      const Cost distance = least_distance(document, word, problem.floats[index].ref, tallest_word);
      if (skip > 0 && distance + after_longest_skip < best) {
        best = std::min(best, distance + ahead.up_to(start + skip));
      }
    }
    entries_[word] = {best, std::min(best, after_longest_skip)};
    most_saved_by_a_skip_ = std::max(most_saved_by_a_skip_, best - after_longest_skip);
    ahead.prepend(start, best);
  }
}

}  // namespace flotilla::engine
