#include "typeset/measure/line_breaks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace flotilla::typeset {
namespace {

/// In pieces: how far a line's end may move.
constexpr std::size_t reach = 24;
constexpr double impossible = std::numeric_limits<double>::infinity();

/// A line whose spaces are doubled costs 1. So a word is broken only to mend a line that is loose.
constexpr double hyphen_cost = 2;
constexpr double second_hyphen_cost = 6;
constexpr double parted_hyphen_cost = 20;
constexpr double runt_cost = 1.5;

struct Way {
  double cost = impossible;
  std::size_t start = 0;  ///< of the line that ends here
};

/// The best ways to end a line at each piece near where it ended.
struct Ends {
  std::size_t first = 0;
  std::array<Way, 2 * reach + 1> ways;
};

double spacing_cost(double slack, double spaces, double width) {
  // Letters part a little too, and that is all that a line of one word can do.
  const double stretch = slack < 0 ? -2.5 * slack / spaces : slack / (spaces + 0.01 * width);
  return stretch * stretch * stretch;
}

/// Tries each line that starts at `start` in the slot, after a way that cost `before`.
void extend(std::span<const Piece> pieces, const Slot& slot, int line, std::size_t start,
            double before, Ends& ends) {
  const bool after_hyphen = start > 0 && pieces[start - 1].hyphen > 0;
  const std::size_t last = std::min(pieces.size(), ends.first + 2 * reach);
  double ink = 0;
  double spaces = 0;
  for (std::size_t end = start + 1; end <= last; spaces += pieces[end++ - 1].space) {
    const Piece& piece = pieces[end - 1];
    ink += piece.width;
    // The model's widths are rounded, each by up to half a unit.
    const double room = slot.width + static_cast<double>(end - start);
    if (piece.height > slot.height || (piece.line >= 0 && piece.line != line) ||
        ink + tightest_space * spaces > room) {
      return;
    }
    if (end < ends.first || ink + piece.hyphen + tightest_space * spaces > room) continue;
    const double slack = slot.width - ink - piece.hyphen - spaces;
    double cost = before;
    if (end < pieces.size() || (slack < 0 && spaces > 0)) {
      cost += spacing_cost(slack, std::max(spaces, 1.0), slot.width);
    }
    if (end == pieces.size() && spaces == 0 && ink < 0.2 * slot.width) cost += runt_cost;
    if (end == pieces.size() && spaces == 0 && after_hyphen) cost += parted_hyphen_cost;
    if (piece.hyphen > 0) {
      cost += slot.parted ? parted_hyphen_cost : (after_hyphen ? second_hyphen_cost : hyphen_cost);
    }
    Way& way = ends.ways.at(end - ends.first);
    if (cost < way.cost) way = {cost, start};
  }
}

}  // namespace

void break_lines(std::span<const Piece> pieces, std::span<Slot> slots) {
  std::vector<Ends> ends(slots.size() + 1);
  ends[0].ways[0].cost = 0;
  for (std::size_t line = 0; line < slots.size(); ++line) {
    ends[line + 1].first = slots[line].end - std::min(slots[line].end, reach);
    for (std::size_t k = 0; k <= 2 * reach; ++k) {
      const double before = ends[line].ways.at(k).cost;
      if (before == impossible) continue;
      extend(pieces, slots[line], static_cast<int>(line), ends[line].first + k, before,
             ends[line + 1]);
    }
  }
  const auto way_to = [&](std::size_t line, std::size_t end) {
    return ends[line + 1].ways.at(end - ends[line + 1].first);
  };
  if (way_to(slots.size() - 1, pieces.size()).cost == impossible) return;
  for (std::size_t line = slots.size() - 1; line > 0; --line) {
    slots[line - 1].end = way_to(line, slots[line].end).start;
  }
}

}  // namespace flotilla::typeset
