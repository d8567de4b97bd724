#include "engine/bounds/whitespace_bound.hpp"

#include "engine/model/canvas/distance.hpp"

namespace flotilla::engine {
namespace {

/// The least table value within some area of text after a word, as the table is filled backwards.
class LeastAhead {
 public:
  explicit LeastAhead(Budget& budget) : steps_(budget) {}

  void prepend(Area start, Cost value) {
    while (!steps_.empty() && steps_.back().value >= value) steps_.truncate(steps_.size() - 1);
    farthest_ = std::min(farthest_, steps_.size());
    steps_.push_back({start, value});
  }

  /// Over the words that start no later than `end`, and the nearest word in any case.
  [[nodiscard]] Cost up_to(Area end) const {
    const Step* found = std::partition_point(steps_.begin(), steps_.end() - 1,
                                             [end](const Step& step) { return step.start > end; });
    return found->value;
  }

  /// The same, in constant time on average, for an `end` that never grows from one call to the
  /// next.
  [[nodiscard]] Cost up_to_receding(Area end) {
    while (farthest_ + 1 < steps_.size() && steps_[farthest_].start > end) ++farthest_;
    return steps_[farthest_].value;
  }

 private:
  struct Step {
    Area start;
    Cost value;
  };
  Buffer<Step> steps_;        // each word that is lower than all nearer ones, the farthest first
  std::size_t farthest_ = 0;  // the steps before this one are past the receding end
};

/// The least distance between a float placed just before `word` and the line of word `ref`.
Cost least_distance(const BoundedDocument& document, std::int32_t word, std::int32_t ref,
                    Length tallest_word) {
  const Fluid& fluid = document.fluid;
  const Area width = fluid.width_in(document.canvas.width());
  if (ref < word) return (fluid.before(word) - fluid.before(ref)) / width;
  const Cost level = (fluid.before(ref + 1) - fluid.before(word)) / width;
  return std::max<Cost>(0, level - tallest_word);
}

}  // namespace

WhitespaceBound::WhitespaceBound(const BoundedDocument& document, Stretch stretch, Budget& budget)
    : text_(document.text),
      first_word_(stretch.from),
      entries_(budget, stretch.to - stretch.from + 1, {}) {
  const Problem& problem = document.problem;
  const Fluid& fluid = document.fluid;
  if (!fluid.is_measured() || !measures_between_tops(problem.rules) ||
      problem.rules.fewer_words > 0 || problem.whitespace.empty()) {
    return;
  }

  const Length tallest_word = fluid.tallest_word();
  const std::int32_t floats = document.shapes.floats();
  const Area longest_skip = fluid.most_beside_any();

  // The nearest floats on either side are tried one by one. All others are as good as the longest
  // skip, at the distance of the next nearest.
  constexpr std::int32_t tried = 2;
  LeastAhead ahead(budget);
  ahead.prepend(fluid.before(stretch.to), 0);
  for (std::int32_t word = stretch.to - 1; word >= stretch.from; --word) {
    const Word& first = text_[word];
    const Area start = fluid.before(word);
    // A taller word may cut a line short at a column's foot, or above a float.
    Cost best =
        first.full_line.height == first.height
            ? first.full_line.penalty + entries_[first.full_line.end - first_word_].from_clear
            : ahead.up_to(fluid.before(first.full_line.end));
    const Cost after_longest_skip = ahead.up_to_receding(start + longest_skip);
    const std::int32_t lowest = std::max(0, first.refs - tried - 1);
    const std::int32_t highest = std::min(floats - 1, first.refs + tried);
    for (std::int32_t index = lowest; index <= highest && after_longest_skip < best; ++index) {
      const bool stands_for_others = index == first.refs + tried || index == first.refs - tried - 1;
      const Area skip = stands_for_others ? longest_skip : fluid.most_beside(index);
      if (skip == 0) continue;
      const std::int32_t ref = std::min(problem.floats[index].ref, stretch.to - 1);
      const Cost distance = least_distance(document, word, ref, tallest_word);
      if (distance + after_longest_skip < best) {
        best = std::min(best, distance + ahead.up_to(start + skip));
      }
    }
    entries_[word - first_word_] = {best, std::min(best, after_longest_skip)};
    most_saved_by_a_skip_ = std::max(most_saved_by_a_skip_, best - after_longest_skip);
    ahead.prepend(start, best);
  }
}

}  // namespace flotilla::engine
