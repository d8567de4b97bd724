#include "latex/plan/quotas.hpp"

#include <algorithm>
#include <map>
#include <ranges>
#include <utility>

namespace flotilla::latex {
namespace {

/// TeX lets a box be this much too high.
constexpr Scaled fuzz = point / 10;
constexpr int least_lines_left = 2;

bool exceeds(Scaled length, double fraction, Scaled whole) {
  return static_cast<double>(length) > fraction * static_cast<double>(whole);
}

/// The first float that LaTeX would not have let into the column, as it takes them in turn.
const PlannedFloat* first_over_quota(const Galley& galley, const PlannedColumn& column) {
  const FloatRules& rules = galley.rules;
  std::map<Area, int> counts;
  std::map<Area, Scaled> heights;
  std::map<int, Area> last_areas;
  int total = 0;
  Scaled taken = 0;
  for (const PlannedFloat& planned : column.floats) {
    const GalleyFloat& each = galley.floats[planned.index];
    const int count = ++counts[planned.area];
    const Scaled height = heights[planned.area] + each.height;
    heights[planned.area] = height + (count == 1 ? rules.from_text : rules.between).natural;
    if (each.is_wide) {
      if (!each.specifier.ignores_quotas && count > rules.wide_number) return &planned;
      continue;
    }
    if (planned.area < std::exchange(last_areas[each.sequence], planned.area)) return &planned;
    ++total;
    taken += each.height + (planned.area == Area::here ? 0 : rules.from_text.natural);
    if (planned.area != Area::here && column.height - taken < least_lines_left * galley.line)
      return &planned;
    if (each.specifier.ignores_quotas) continue;
    if (total > rules.total_number || exceeds(taken, 1 - rules.text_fraction, column.height) ||
        (planned.area == Area::top &&
         (count > rules.top_number || exceeds(height, rules.top_fraction, column.height))) ||
        (planned.area == Area::bottom &&
         (count > rules.bottom_number || exceeds(height, rules.bottom_fraction, column.height))))
      return &planned;
  }
  return nullptr;
}

/// Whether anything could be learnt from that float.
bool turn_away(const Galley& galley, const PlannedFloat& planned, Unit& unit) {
  if (planned.area == Area::here) {
    unit.mode = Unit::Mode::edge;
    return true;
  }
  if (planned.area == Area::bottom || planned.area == Area::wide_bottom) {
    return may_stand_at_top(galley, galley.floats[planned.index]) &&
           !std::exchange(unit.avoids_bottom, true);
  }
  if (planned.top == 0 || unit.top_limit.value_or(planned.top) < planned.top) return false;
  unit.top_limit = planned.top - point;
  return true;
}

/// A wide float at a page's foot is read after both columns, and no title's page has room for it.
/// Whether that is broken on the page that begins with column `first`.
bool learn_from_wide_foot(const Galley& galley, const std::vector<PlannedColumn>& columns,
                          int first, Arrangement& arrangement) {
  const std::vector<PlannedFloat>& own = columns[first].floats;
  const auto foot = std::ranges::find(own, Area::wide_bottom, &PlannedFloat::area);
  if (foot == own.end()) return false;
  const PlannedColumn& last = columns[std::min<std::size_t>(first + 1, columns.size() - 1)];
  const auto is_later = [&](const PlannedFloat& each) {
    return each.index > foot->index &&
           galley.floats[each.index].sequence == galley.floats[foot->index].sequence;
  };
  const auto later = std::ranges::find_if(last.floats, is_later);
  const bool joins_title = first == 0 && galley.title > 0;
  if (!joins_title && later == last.floats.end()) return false;
  arrangement.units[joins_title ? foot->unit : later->unit].send_after(last.end_chunk);
  return true;
}

}  // namespace

bool keeps_quotas(const Galley& galley, const PlannedColumn& column) {
  return first_over_quota(galley, column) == nullptr;
}

std::vector<int> learn_from_breaches(const Galley& galley,
                                     const std::vector<PlannedColumn>& columns,
                                     Arrangement& arrangement) {
  std::vector<int> breaches;
  for (int index = 0; index < std::ssize(columns); ++index) {
    const PlannedColumn& column = columns[index];
    if (learn_from_wide_foot(galley, columns, index, arrangement)) breaches.push_back(index);
    if (!column.has_text()) {
      // The package starts a column of floats only after another column.
      if (index == 0 && !column.floats.empty())
        arrangement.units[column.floats[0].unit].earliest = 1;
      if (index == 0) breaches.push_back(index);
      continue;
    }
    const int chunks = column.end_chunk - column.first_chunk;
    if (const PlannedFloat* over = first_over_quota(galley, column)) {
      breaches.push_back(index);
      const auto before = std::span(column.floats.data(), over + 1);
      for (const PlannedFloat& each : before | std::views::reverse) {
        if (turn_away(galley, each, arrangement.units[each.unit])) break;
      }
    } else if (column.overflow > fuzz && chunks + std::ssize(column.floats) > 1) {
      breaches.push_back(index);
      if (chunks > 0) arrangement.paddings[column.end_chunk - 1] += column.overflow + point;
    }
  }
  return breaches;
}

}  // namespace flotilla::latex
