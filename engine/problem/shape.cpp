#include "engine/problem/shape.hpp"

#include <algorithm>

namespace flotilla::engine {
namespace {

Length floor_divide(Length value, Length divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

Length left_edge(Style style, Length width, const Column& column) {
  if (style == Style::left) return 0;
  if (style == Style::right) return column.width - width;
  if (style == Style::column) return floor_divide(column.width - width, 2);
  return floor_divide(2 * column.width + column.gap - width, 2);
}

Style mirrored(Style style) {
  if (style == Style::left) return Style::right;
  return style == Style::right ? Style::left : style;
}

}  // namespace

std::int32_t styles_at(const Float& source, std::int32_t size) {
  const bool has_own = size > 0 && source.sizes[size - 1].style;
  return has_own ? 1 : static_cast<std::int32_t>(source.styles.size());
}

Style style_at(const Float& source, std::int32_t size, std::int32_t rank) {
  const Style listed = source.styles[rank];
  return size == 0 ? listed : source.sizes[size - 1].style.value_or(listed);
}

Shape shape_of(const Problem& problem, const Float& source, std::int32_t size, std::int32_t rank) {
  const Column& column = problem.column;
  const FloatSize box = size == 0 ? FloatSize{source.width, source.height} : source.sizes[size - 1];
  const Style seen = style_at(source, size, rank);
  const Style style = problem.rules.right_to_left ? mirrored(seen) : seen;
  const bool pays_for_style = !source.style_penalties.empty() && !box.style;
  const Length width = style == Style::column ? std::max(box.width, column.width) : box.width;
  const Length left = left_edge(style, width, column);
  const Length pitch = column.width + column.gap;

  // An end that lies in a gap moves outwards, onto the nearest unit of a column.
  const Length first = floor_divide(left, pitch);
  const Length from = std::min(left - first * pitch, column.width - 1);
  const Length last = floor_divide(left + width - 1 + column.gap, pitch);
  const Length to = std::max(left + width - last * pitch, 1);

  const Bite last_bite = to;
  Bite first_bite = from - column.width;
  if (from == 0) first_bite = first == last ? to : column.width;
  return {.height = std::min(box.height, column.height),
          .columns = last - first + 1,
          .first_bite = first_bite,
          .last_bite = last_bite,
          .penalty = box.penalty + (pays_for_style ? source.style_penalties[rank] : 0),
          .rank = rank,
          .size = size,
          .width = box.width,
          .x = left_edge(style, box.width, column) - first * pitch};
}

}  // namespace flotilla::engine
