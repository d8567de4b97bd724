// Where a row that is too long is broken: the least sum of the breaks' costs and the lines' slack.
#include <algorithm>

#include "typeset/measure/math/math_setter.hpp"

namespace flotilla::typeset {
namespace {

constexpr double cost_of_line = 4;
constexpr double cost_of_overflow = 1000;
/// It bounds the work where pieces have no width.
constexpr std::size_t most_pieces_in_line = 500;

double advance_of(const MathPiece& piece) {
  return piece.space_before + piece.box.width + piece.space_after;
}

/// Where each line of the pieces from `first` to `end` ends, from the last.
std::vector<std::size_t> best_ends(const std::vector<MathPiece>& pieces, std::size_t first,
                                   std::size_t end, double room, double indent) {
  double whole = 0;
  for (std::size_t k = first; k < end; ++k) whole += advance_of(pieces[k]);
  if (whole <= room) return {end};
  struct Best {
    double cost = endless;
    std::size_t from = 0;
  };
  std::vector<Best> best(end - first + 1, {endless, first});
  best[0].cost = 0;
  for (std::size_t from = first; from < end; ++from) {
    if (best[from - first].cost == endless) continue;
    double width = from > first ? indent : 0;
    for (std::size_t to = from + 1; to <= end; ++to) {
      width += advance_of(pieces[to - 1]);
      const double at_break = to < end ? pieces[to].break_cost : 0;
      if (at_break == endless) continue;
      const double slack = 1 - width / room;
      const double cost = best[from - first].cost + cost_of_line + at_break +
                          (slack < 0 ? cost_of_overflow * (1 - slack) : 3 * slack * slack);
      if (cost < best[to - first].cost) best[to - first] = {cost, from};
      if (slack < 0 || to - from > most_pieces_in_line) break;
    }
  }
  std::vector<std::size_t> ends;
  for (; end > first; end = best[end - first].from) ends.push_back(end);
  return ends;
}

}  // namespace

std::vector<MathLine> break_into_lines(std::vector<MathPiece> pieces, const MathStyle& style) {
  if (pieces.size() == 1 && advance_of(pieces[0]) == pieces[0].box.width) {
    return {{std::move(pieces[0].box)}};
  }
  const double indent = em * style.ink.size;
  std::vector<MathLine> lines;
  for (std::size_t first = 0, k = 0; first < pieces.size(); first = k) {
    std::size_t end = first + 1;
    while (end < pieces.size() && pieces[end].break_cost >= 0) ++end;
    const std::vector<std::size_t> ends = best_ends(pieces, first, end, style.room, indent);
    for (auto line_end = ends.rbegin(); line_end != ends.rend(); ++line_end) {
      MathBox& line = lines.emplace_back().box;
      double x = k > first ? indent : 0;
      for (; k < *line_end; ++k) {
        const double advance = advance_of(pieces[k]);
        line.italic_correction = pieces[k].box.italic_correction;
        line.add(std::move(pieces[k].box), {x + pieces[k].space_before, 0});
        x += advance;
      }
      line.width = std::max(0.0, x);
    }
  }
  if (lines.size() < 2) lines.resize(1);
  double widest = 0;
  for (const MathLine& line : lines) widest = std::max(widest, line.box.width);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    MathBox& box = lines[k].box;
    box.width = widest;
    if (k > 0) box.ascent = std::max(box.ascent, 0.7 * indent) + 0.15 * indent;
    if (k + 1 < lines.size()) box.descent = std::max(box.descent, 0.2 * indent) + 0.15 * indent;
  }
  return lines;
}

}  // namespace flotilla::typeset
