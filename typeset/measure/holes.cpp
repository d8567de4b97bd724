#include "typeset/measure/holes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "typeset/read/figures/labels.hpp"

namespace flotilla::typeset {
namespace {

struct Band {
  Length top = 0;
  Length bottom = 0;
  auto operator<=>(const Band&) const = default;
};

using Spot = std::pair<std::int64_t, Length>;

template <class Placed>
Spot spot_of(const Placed& placed) {
  return {placed.column, placed.top};
}

/// What each column holds, from the top down.
std::vector<std::vector<Band>> bands_of(const Problem& problem, const Layout& layout) {
  std::vector<std::vector<Band>> columns;
  const auto add = [&](std::size_t column, Length top, Length height) {
    columns.resize(std::max(columns.size(), column + 1));
    columns[column].push_back({top, top + height});
  };
  for (const PlacedLine& line : layout.lines) add(line.column, line.top, line.box.height);
  for (const PlacedFloat& each : layout.floats) {
    const Length pitch = problem.column.width + problem.column.gap;
    for (std::int64_t k = 0; k * pitch < each.box.width; ++k)
      add(each.column + k, each.top, each.box.height);
  }
  for (const PlacedNoteLine& line : layout.note_lines)
    add(line.column, line.top, problem.column.height - line.top);
  for (std::vector<Band>& bands : columns) std::ranges::sort(bands);
  return columns;
}

Band longest_gap(const std::vector<Band>& bands, Length height) {
  Band longest;
  Length filled = 0;
  const auto offer = [&](Length end) {
    if (end - filled > longest.bottom - longest.top) longest = {filled, end};
  };
  for (const Band& band : bands) {
    offer(band.top);
    filled = std::max(filled, band.bottom);
  }
  offer(height);
  return longest;
}

std::size_t paragraph_of(const Problem& problem, std::int64_t word) {
  std::size_t index = 0;
  for (; index + 1 < problem.paragraphs.size(); ++index) {
    word -= std::ssize(problem.paragraphs[index].widths);
    if (word < 0) break;
  }
  return index;
}

std::string name_of_float(const Document& document, const Galley& galley, std::size_t index) {
  const int number = galley.float_figures[index];
  if (number < 0) return "a wide table";
  const std::vector<Block>& caption = document.figures[number].caption;
  const auto label = caption.empty() ? std::nullopt : opening_label(caption.front().text.utf8);
  return label ? caption.front().text.utf8.substr(label->begin, label->end - label->begin)
               : fmt::format("picture {}", number + 1);
}

/// The wish that held back float `index`, which stands after so many words, or "".
std::string wish_of_float(const Galley& galley, std::size_t index, std::int64_t words) {
  const Wishes* wishes = galley.float_wishes[index];
  if (wishes == nullptr) return "";
  if (wishes->here) return "is to stand exactly where the source has it";
  const std::span later = std::span(galley.problem.floats).subspan(index);
  const auto is_due = [&](const Float& each) { return each.latest && *each.latest <= words; };
  if (std::ranges::any_of(later, is_due)) {
    return "may not pass the barrier, break or fixed figure that follows it";
  }
  return wishes->place == ColumnPlace::any ? "" : "is to stand at a column's top or foot";
}

/// Why what comes after `gap` was not set in it, or "".
std::string wish_behind(const Document& document, const Galley& galley, const Layout& layout,
                        Spot gap) {
  const auto line = std::ranges::lower_bound(layout.lines, gap, {}, spot_of<PlacedLine>);
  const auto box = std::ranges::lower_bound(layout.floats, gap, {}, spot_of<PlacedFloat>);
  const bool has_line = line != layout.lines.end();
  const std::int64_t words = has_line ? line->first_word : word_count(galley.problem);
  const std::size_t paragraph = paragraph_of(galley.problem, words);
  const bool is_at_break =
      has_line && galley.problem.paragraphs[paragraph].break_before != Break::none;
  if (box != layout.floats.end() && (!has_line || spot_of(*box) <= spot_of(*line))) {
    const std::size_t index = box - layout.floats.begin();
    const Float& next = galley.problem.floats[index];
    const bool opens_chapter = is_at_break && next.latest != words && next.earliest == words;
    const std::string wish = opens_chapter ? "" : wish_of_float(galley, index, words);
    return wish.empty() ? "" : name_of_float(document, galley, index) + " " + wish;
  }
  if (!has_line || is_at_break) return "";
  const Block& block = document.blocks[galley.blocks[paragraph]];
  return block.keep_together || block.keep_with_next ? "the text that follows is to avoid a break"
                                                     : "";
}

}  // namespace

std::vector<std::string> warn_of_holes(const Document& document, const Galley& galley,
                                       const Layout& layout) {
  const Problem& problem = galley.problem;
  const std::vector<std::vector<Band>> columns = bands_of(problem, layout);
  const std::int64_t page = problem.rules.page_columns;
  std::vector<std::string> warnings;
  for (std::int64_t column = 0; column < std::ssize(columns); ++column) {
    const Band gap = longest_gap(columns[column], problem.column.height);
    const double share = 1.0 * (gap.bottom - gap.top) / problem.column.height;
    if (share < 0.25) continue;
    const std::string wish = wish_behind(document, galley, layout, {column, gap.top});
    if (wish.empty()) continue;
    const std::string place =
        page > 0 ? fmt::format("page {}, column {}", column / page + 1, column % page + 1)
                 : fmt::format("column {}", column + 1);
    warnings.push_back(fmt::format("{} is {:.0f}% blank, because {}", place, 100 * share, wish));
  }
  return warnings;
}

}  // namespace flotilla::typeset
