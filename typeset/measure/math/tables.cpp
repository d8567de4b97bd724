// Matrices and aligned equations.
#include <algorithm>

#include "typeset/measure/math/math_setter.hpp"

namespace flotilla::typeset {
namespace {

using Cells = std::vector<std::vector<MathBox>>;

/// Entry `k` of an attribute's list, whose last goes on for ever.
std::string_view entry_of(const Formula& element, std::string_view name, std::size_t k) {
  const std::vector<std::string_view> entries = split(element.attribute(name));
  return entries.empty() ? "" : entries[std::min(k, entries.size() - 1)];
}

std::vector<double> column_widths(const Cells& cells) {
  std::vector<double> widths;
  for (const auto& row : cells) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], row[c].width);
  }
  return widths;
}

/// The most that a column may have, if they are to share `room` and the narrow ones keep theirs.
double fair_share(std::vector<double> widths, double room) {
  std::ranges::sort(widths);
  for (std::size_t c = 0; c < widths.size(); room -= widths[c++]) {
    const double share = room / static_cast<double>(widths.size() - c);
    if (widths[c] > share) return share;
  }
  return endless;
}

/// How much of a cell's spare width goes before it.
double share_before(const Formula& table, const Formula& row, std::size_t c) {
  std::string_view align = row.parts[c].attribute("columnalign");
  if (align.empty()) align = entry_of(row, "columnalign", c);
  if (align.empty()) align = entry_of(table, "columnalign", c);
  return align == "left" ? 0 : (align == "right" ? 1 : 0.5);
}

}  // namespace

std::vector<MathLine> MathSetter::table_lines(const Formula& table, const MathStyle& style) const {
  const double side = 0.4 * em * style.ink.size;
  const double above = font_.x_height() * style.ink.size / 2;
  const bool aligned = table.has("aligned");
  const auto pad_before = [&](std::size_t c) { return aligned && c % 2 == 1 ? 0 : side; };
  const auto pad_after = [&](std::size_t c) { return aligned && c % 2 == 0 ? 0 : side; };
  MathStyle free = style;
  free.sign = {};
  free.room = endless;
  Cells cells;
  for (const Formula& row : table.parts) {
    cells.emplace_back();
    for (const Formula& cell : row.parts)
      cells.back().push_back(set(cell, style_within(row, free)));
    if (row.parts.empty() && row.tag != "mtr") cells.back().push_back(set(row, free));
  }

  std::vector<double> widths = column_widths(cells);
  double padding = 0;
  for (std::size_t c = 0; c < widths.size(); ++c) padding += pad_before(c) + pad_after(c);
  const double share = fair_share(widths, style.room - padding);
  std::vector<MathLine> lines;
  if (aligned && share != endless && widths[0] > style.room / 3) {
    // With so long a left side, alignment would leave the right sides no room.
    free.room = style.room;
    for (const Formula& row : table.parts) {
      std::ranges::move(row_lines(row, free), std::back_inserter(lines));
      lines.back().label = row.attribute("label");
      lines.back().box.descent += 2 * above;
    }
    double widest = 0;
    for (const MathLine& line : lines) widest = std::max(widest, line.box.width);
    for (MathLine& line : lines) line.box.width = widest;
    return lines;
  }
  free.room = std::max(share, 5.0 * em);
  for (std::size_t r = 0; r < cells.size(); ++r) {
    for (std::size_t c = 0; c < table.parts[r].parts.size(); ++c) {
      if (cells[r][c].width <= free.room) continue;
      const Formula& cell = table.parts[r].parts[c];
      std::vector<MathLine> broken = row_lines(cell, style_within(cell, free));
      const double first_ascent = broken[0].box.ascent;
      cells[r][c] = stack(std::move(broken), style);
      cells[r][c].lower(cells[r][c].ascent - first_ascent);
    }
  }
  widths = column_widths(cells);

  // As a last resort, the columns that do not fit follow below the others.
  for (std::size_t from = 0, to = 0; from < widths.size(); from = to) {
    std::vector<double> edges{0};
    for (; to < widths.size(); ++to) {
      const double edge = edges.back() + pad_before(to) + widths[to] + pad_after(to);
      if (style.desperate && to > from && edge > style.room + 1) break;
      edges.push_back(edge);
    }
    for (std::size_t r = 0; r < cells.size(); ++r) {
      const Formula& row = table.parts[r];
      MathBox box{.width = edges.back()};
      for (std::size_t c = from; c < std::min(to, cells[r].size()); ++c) {
        const double spare = widths[c] - cells[r][c].width;
        const double before = c < row.parts.size() ? share_before(table, row, c) : 0;
        box.add(std::move(cells[r][c]), {edges[c - from] + pad_before(c) + spare * before, 0});
      }
      box.ascent += above + (r == 0 && from > 0 ? em : 0);
      box.descent += above;
      const auto draw = [&](std::string_view kind, Point start, Point end) {
        const double thickness = constant(HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS, style);
        if (among(kind, "solid dashed")) box.drawing.strokes.push_back({{start, end}, thickness});
      };
      for (std::size_t c = from + 1; c < to && table.has("columnlines"); ++c) {
        const double x = edges[c - from];
        draw(entry_of(table, "columnlines", c - 1), {x, -box.ascent}, {x, box.descent});
      }
      if (r > 0)
        draw(entry_of(table, "rowlines", r - 1), {0, -box.ascent}, {box.width, -box.ascent});
      lines.push_back(
          {std::move(box), std::string(to == widths.size() ? row.attribute("label") : "")});
    }
  }
  if (lines.empty()) lines.emplace_back();
  return lines;
}

}  // namespace flotilla::typeset
