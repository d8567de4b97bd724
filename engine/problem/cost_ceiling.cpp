#include "engine/problem/cost_ceiling.hpp"

#include <algorithm>

#include "engine/problem/shape.hpp"

namespace flotilla::engine {
namespace {

/// Of all the wordings together, which is more than any one choice of them has.
struct TextSize {
  double words = 0;
  double length = 0;  ///< with each word on a line of its own
  Length lowest_word = limits::length;
  double forced_breaks = 0;
  bool has_keeps = false;
};

TextSize size_of_text(const Problem& problem) {
  TextSize size;
  for (const Paragraph& paragraph : problem.paragraphs) {
    const auto add = [&](const auto& wording) {
      for (std::size_t word = 0; word < wording.widths.size(); ++word) {
        const Length height = wording.heights.empty() ? paragraph.height : wording.heights[word];
        size.words += 1;
        size.length += std::min(height + paragraph.repeated_header, problem.column.height);
        size.lowest_word = std::min(size.lowest_word, height);
      }
    };
    add(paragraph);
    std::ranges::for_each(paragraph.wordings, add);
    size.length += std::min(paragraph.space_after, problem.column.height);
    size.forced_breaks += paragraph.break_before == Break::none ? 0 : 1;
    size.has_keeps |= paragraph.keep_with_next > 0 || paragraph.keep_together > 0;
  }
  return size;
}

/// The columns that the floats and the notes can fill, or make the cursor skip.
double columns_taken(const Problem& problem) {
  double columns = 0;
  for (const Float& source : problem.floats) {
    std::int32_t widest = 1;
    for (std::int32_t size = 0; size <= std::ssize(source.sizes); ++size) {
      for (std::int32_t rank = 0; rank < styles_at(source, size); ++rank) {
        widest = std::max(widest, shape_of(problem, source, size, rank).columns);
      }
    }
    columns += 2.0 * widest;
  }
  for (const Note& note : problem.notes) columns += 2 * static_cast<double>(note.heights.size());
  return columns;
}

}  // namespace

CostCeiling cost_ceiling(const Problem& problem) {
  const Rules& rules = problem.rules;
  const TextSize text = size_of_text(problem);
  const double height = problem.column.height;
  const auto floats = static_cast<double>(problem.floats.size());
  const double steps = text.words + floats;
  const bool ends_anywhere = text.has_keeps || !problem.notes.empty();
  const double early_ends = ends_anywhere || rules.short_column_lines > 0 ? steps : 0;
  const double lines_lost = ends_anywhere ? height / text.lowest_word : 0;

  // A line that does not fit leaves less than its own height unused. The last page may be ended
  // for balance.
  const double columns = 2 * text.length / height + columns_taken(problem) + early_ends +
                         (text.forced_breaks + 1) * std::max(1, rules.page_columns);
  const double across = rules.straight_distance ? problem.column.width + problem.column.gap : 0;
  // No step pays more than so many of the rules' fixed penalties.
  constexpr double fixed_penalties = 12;
  const auto notes = static_cast<double>(problem.notes.size());
  double strays = 0;
  for (const Float& source : problem.floats) strays += source.section_penalty;
  return {.columns = columns,
          .distances = floats * columns * (height + across + rules.page_turn_penalty) +
                       (columns + 1) * strays,
          .short_columns =
              early_ends * (lines_lost + rules.short_column_lines) * rules.short_column_penalty,
          .others = (steps * fixed_penalties + notes) * limits::length +
                    (columns * rules.blank_penalty + rules.balance_penalty) * height +
                    (columns + steps) * rules.hole_penalty + steps * rules.pushed_widow_penalty};
}

}  // namespace flotilla::engine
