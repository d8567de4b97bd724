#include "engine/model/rules/last_page.hpp"

#include <algorithm>

namespace flotilla::engine {

LastPage::LastPage(const Problem& problem, const Text& text, Budget& budget)
    : rules_(problem.rules),
      height_(problem.column.height),
      first_word_(text.size() + 1),
      columns_needed_(budget) {
  if (rules_.balance_penalty == 0 || rules_.page_columns < 2) return;
  const std::int64_t column = std::int64_t{problem.column.width} * height_;
  const std::int64_t page = column * rules_.page_columns;
  columns_needed_.push_back(1);
  std::int64_t later_paragraphs = 0;
  for (std::size_t index = text.passages().size(); index-- > 0 && later_paragraphs < page;) {
    const Passage& passage = text.passages()[index];
    std::int64_t area = later_paragraphs;
    for (std::int32_t word = passage.end; word-- > passage.first;) {
      const std::int64_t width = std::min(text[word].width, problem.column.width);
      area = std::min(page, area + width * text[word].height);
      columns_needed_.push_back(
          static_cast<std::uint8_t>(1 + (area - (area > 0 ? 1 : 0)) / column));
    }
    const bool is_own = index == 0 || text.passages()[index - 1].paragraph != passage.paragraph;
    if (is_own) later_paragraphs = area;
  }
  std::ranges::reverse(columns_needed_);
  first_word_ -= static_cast<std::int32_t>(columns_needed_.size());
}

Length LastPage::depth(const Frontier& frontier, Position bottom) const {
  for (const Part& part : frontier) {
    if (part.bottom <= frontier.foot) bottom = std::max<Position>(bottom, part.bottom);
  }
  return static_cast<Length>(bottom - (frontier.foot - height_));
}

Depths LastPage::with(Depths before, std::int32_t column, Length depth) const {
  if (!before.is_balancing()) return {depth, column == 0 ? depth : height_};
  return {std::min(before.least, depth), std::max(before.most, depth)};
}

Cost LastPage::price(Depths before, std::int32_t column, Frontier frontier, Position bottom) const {
  Depths all = with(before, column, depth(frontier, bottom));
  while (++column < rules_.page_columns) {
    frontier.move_to(frontier.foot, height_);
    all = with(all, column, depth(frontier, frontier.cursor));
  }
  return price_so_far(all) - price_so_far(before);
}

}  // namespace flotilla::engine
