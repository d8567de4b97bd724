#include "verify/cases/random_problem.hpp"

#include <algorithm>
#include <utility>

#include "verify/cases/dice.hpp"
#include "verify/cases/problem_edits.hpp"
#include "verify/cases/random_article.hpp"
#include "verify/cases/random_chain.hpp"
#include "verify/cases/random_placement.hpp"

namespace flotilla::verify {
namespace {

class Inventor {
 public:
  Inventor(std::uint64_t seed, std::uint64_t number)
      : dice_(seed, number), is_chain_(Dice(~number, seed).one_in(12)) {}

  Problem invent(Scale scale, bool extensions) && {
    if (scale == Scale::mixed) {
      scale = dice_.one_in(512) ? Scale::medium : dice_.one_in(32) ? Scale::small : Scale::tiny;
    }
    if (is_chain_ && (scale == Scale::tiny || scale == Scale::small)) {
      problem_ = random_chain(dice_, scale);
    } else if (scale == Scale::large || dice_.one_in(scale == Scale::tiny ? 4 : 2)) {
      problem_ = random_article(dice_, scale);
    } else {
      add_awkward_document(scale);
    }
    if (extensions) add_extensions();
    if (extensions && dice_.one_in(2)) add_placement_rules(problem_, dice_);
    if (scale == Scale::large) keep_cuts_possible();
    if (dice_.one_in(12)) {
      magnify();
    } else if (extensions && dice_.one_in(24)) {
      push_to_the_limits();
    }
    return std::move(problem_);
  }

 private:
  [[nodiscard]] Length width() const { return problem_.column.width; }
  [[nodiscard]] Length height() const { return problem_.column.height; }

  void add_awkward_document(Scale scale) {
    add_canvas(scale);
    if (scale == Scale::tiny) {
      add_text(dice_.between(dice_.one_in(20) ? 0 : 2, 24), 14);
      add_floats(dice_.between(dice_.one_in(8) ? 0 : 2, 4));
    } else if (scale == Scale::small) {
      add_text(dice_.between(10, 80), 30);
      add_floats(dice_.between(3, 10));
    } else {
      add_text(dice_.between(100, 400), 90);
      add_floats(dice_.between(4, 12));
    }
  }

  void add_canvas(Scale scale) {
    const Length room = scale == Scale::medium ? 2 : 1;
    const bool cramped = dice_.one_in(12);
    problem_.column = {cramped ? dice_.between(1, 5) : room * dice_.between(8, 28),
                       dice_.one_in(12) ? dice_.between(1, 4) : room * dice_.between(4, 18),
                       dice_.between(0, 4)};
    problem_.min_line_width = dice_.between(1, dice_.one_in(4) ? width() : width() / 2);
    Length slack = dice_.between(0, 5);
    for (int pairs = dice_.between(0, 3); pairs > 0; --pairs) {
      problem_.whitespace.push_back({slack, dice_.between(0, 5)});
      slack += dice_.between(1, 5);
    }
    thin_floats_ = dice_.one_in(6);
  }

  template <class Text>
  void add_words(Text& text, int count) {
    const bool mixed_heights = dice_.one_in(4);
    const bool mixed_spaces = dice_.one_in(5);
    const Length widest = std::min(9, width() / 2 + 1);
    for (int word = 0; word < count; ++word) {
      text.widths.push_back(dice_.one_in(16) ? dice_.between(0, 2 * width())
                                             : dice_.between(1, widest));
      if (mixed_heights)
        text.heights.push_back(dice_.between(1, dice_.one_in(12) ? height() + 2 : 4));
      if (mixed_spaces) text.spaces.push_back(dice_.between(0, 3));
    }
  }

  void add_text(int words, int longest_paragraph) {
    const Length usual_height = dice_.between(1, 3);
    while (words > 0) {
      Paragraph& paragraph = problem_.paragraphs.emplace_back();
      paragraph.height = dice_.one_in(4) ? dice_.between(1, 4) : usual_height;
      paragraph.space = dice_.between(0, 2);
      if (dice_.one_in(4)) paragraph.indent = dice_.between(1, dice_.one_in(8) ? width() + 1 : 4);
      if (dice_.one_in(3)) paragraph.space_after = dice_.between(1, dice_.one_in(8) ? height() : 3);
      add_words(paragraph, std::min(words, dice_.between(1, longest_paragraph)));
      words -= std::ssize(paragraph.widths);
    }
  }

  FloatSize float_size() {
    const int kind = dice_.between(0, 9);
    const Length widest = kind < 5 ? width() / 2 : kind < 7 ? width() + 2 : 3 * width() + 8;
    const Length tallest = thin_floats_ ? 2 : dice_.one_in(5) ? height() + 3 : 2 * height() / 3;
    return {dice_.between(1, widest), dice_.between(1, tallest)};
  }

  void add_floats(int count) {
    const std::int32_t words = word_count(problem_);
    std::vector<std::int32_t> refs;
    for (int index = 0; index < count && words > 0; ++index) {
      const bool clustered = index > 0 && dice_.one_in(3);
      refs.push_back(clustered ? std::min(words - 1, refs.back() + dice_.between(0, 1))
                               : dice_.between(0, words - 1));
    }
    std::ranges::sort(refs);
    // Documents whose floats all go left or right are common, and solvers treat them specially.
    const bool sides_only = dice_.one_in(4);
    for (const std::int32_t ref : refs) {
      const FloatSize size = float_size();
      std::vector styles{Style::left, Style::right, Style::column, Style::gap};
      if (sides_only || dice_.one_in(3)) styles.resize(2);
      for (int last = std::ssize(styles) - 1; last > 0; --last) {
        std::swap(styles[last], styles[dice_.between(0, last)]);
      }
      if (!dice_.one_in(8)) styles.resize(dice_.one_in(4) ? 1 : 2);
      problem_.floats.push_back({size.width, size.height, ref, std::move(styles)});
    }
  }

  /// Some problems get a rule or two, and some get most.
  void add_extensions() {
    const int odds = dice_.one_in(2) ? 8 : dice_.between(2, 4);
    const auto wanted = [&] { return dice_.one_in(odds); };
    Rules& rules = problem_.rules;
    if (wanted()) rules.float_gap = dice_.between(1, dice_.one_in(8) ? height() + 1 : 3);
    if (wanted()) {
      rules.short_column_lines = dice_.between(1, 3);
      rules.short_column_penalty = dice_.between(0, 2);
    }
    for (Length* penalty : {&rules.widow_penalty, &rules.orphan_penalty,
                            &rules.stranded_heading_penalty, &rules.split_heading_penalty}) {
      if (wanted()) *penalty = dice_.between(1, 12);
    }
    for (bool* rule :
         {&rules.no_lone_lines, &rules.rebreak, &rules.straight_distance, &rules.right_to_left}) {
      *rule = wanted();
    }
    if (wanted()) rules.fewer_words = dice_.between(1, 2);
    if (wanted()) rules.distance_from = dice_.one_in(2) ? Anchor::middle : Anchor::bottom;

    const bool breaks = wanted();
    const bool wordings = wanted();
    for (Paragraph& paragraph : problem_.paragraphs) extend(paragraph, breaks, wordings);
    const bool sizes = wanted();
    const bool style_penalties = wanted();
    for (Float& each : problem_.floats) extend(each, sizes, style_penalties);

    if (wanted()) {
      rules.page_columns = dice_.between(1, 3);
      while (!is_valid(problem_) && rules.page_columns < limits::page_columns) ++rules.page_columns;
    }
  }

  void extend(Paragraph& paragraph, bool breaks, bool wordings) {
    paragraph.heading = dice_.one_in(3);
    if (breaks && dice_.one_in(2)) {
      paragraph.break_before = dice_.one_in(2) ? Break::column : Break::page;
    }
    for (int count = wordings ? dice_.between(0, 2) : 0; count > 0; --count) {
      Wording& wording = paragraph.wordings.emplace_back();
      add_words(wording, dice_.between(1, std::ssize(paragraph.widths) + 3));
      wording.penalty = dice_.between(0, 3);
    }
  }

  void extend(Float& shape, bool sizes, bool style_penalties) {
    for (int count = sizes ? dice_.between(0, 2) : 0; count > 0; --count) {
      shape.sizes.push_back(float_size());
      shape.sizes.back().penalty = dice_.between(0, 3);
    }
    if (!style_penalties || dice_.one_in(3)) return;
    shape.style_penalties.resize(shape.styles.size());
    for (Length& penalty : shape.style_penalties) penalty = dice_.between(0, 3);
  }

  /// Without cuts a long problem is seldom proved, and so tests little.
  void keep_cuts_possible() {
    problem_.rules.straight_distance = false;
    problem_.rules.distance_from = Anchor::top;
    for (Paragraph& paragraph : problem_.paragraphs) paragraph.wordings.clear();
  }

  /// The same shapes in large units, where packed fields and products overflow.
  void magnify() {
    Problem large = problem_;
    const Quantities all = quantities_of(large);
    for (const auto* kind : {&all.horizontal, &all.vertical, &all.penalties}) {
      Length largest = 1;
      for (const Length* value : *kind) largest = std::max(largest, *value);
      const Length ceiling = dice_.one_in(2) ? limits::length : 1 << dice_.between(10, 18);
      const Length factor = dice_.between(ceiling / largest / 2 + 1, ceiling / largest);
      for (Length* value : *kind) *value *= factor;
    }
    if (is_valid(large)) problem_ = std::move(large);
  }

  /// The dearest prices and the tallest column, with some lines still thin. Costs are then products
  /// of the limits, and near the engine's range.
  void push_to_the_limits() {
    Problem extreme = problem_;
    const Quantities all = quantities_of(extreme);
    for (Length* penalty : all.penalties) *penalty = *penalty > 0 ? limits::length - *penalty : 0;
    const Length factor = limits::length / height();
    for (Length* length : all.vertical) {
      if (length != &extreme.column.height && dice_.one_in(4)) continue;
      *length = static_cast<Length>(std::min<Cost>(Cost{*length} * factor, limits::length));
    }
    Rules& rules = extreme.rules;
    rules.short_column_penalty = limits::length;
    for (Length* rate : {&rules.blank_penalty, &rules.balance_penalty}) {
      if (*rate > 0) *rate = limits::rate;
    }
    if (is_valid(extreme)) problem_ = std::move(extreme);
  }

  Dice dice_;
  bool is_chain_;
  Problem problem_;
  bool thin_floats_ = false;  ///< which make long frontiers
};

/// It goes by the case's number and not by the clock, so that a seed still repeats a hunt.
Scale scale_grown_to(std::uint64_t number) {
  if (number >= 128 && number % 64 == 3) return Scale::large;
  if (number >= 16 && number % 4 == 3) return Scale::medium;
  return number >= 8 && number % 2 == 1 ? Scale::small : Scale::tiny;
}

}  // namespace

Scale scale_of(const Problem& problem) {
  const std::int64_t words = word_count(problem);
  if (words <= 24 && problem.floats.size() <= 4) return Scale::tiny;
  if (words <= 80 && problem.floats.size() <= 10) return Scale::small;
  return words <= 400 && problem.floats.size() <= 12 ? Scale::medium : Scale::large;
}

Problem random_problem(std::uint64_t seed, std::uint64_t number, Scale scale, bool extensions) {
  if (scale == Scale::growing) scale = scale_grown_to(number);
  return Inventor(seed, number).invent(scale, extensions);
}

}  // namespace flotilla::verify
