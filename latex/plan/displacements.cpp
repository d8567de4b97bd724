#include "latex/plan/displacements.hpp"

#include <algorithm>
#include <ranges>
#include <span>

namespace flotilla::latex {
namespace {

/// The chunk is in column `now`. The nearest float goes to its other side.
void shift_text(std::span<const PlannedColumn> columns, int chunk, int now, int wanted,
                Arrangement& arrangement) {
  const auto has_floats = [](const PlannedColumn& column) { return !column.floats.empty(); };
  if (now > wanted) {
    const auto before = columns.first(now) | std::views::reverse;
    if (const auto last = std::ranges::find_if(before, has_floats); last != before.end())
      arrangement.units[last->floats.back().unit].send_after(chunk + 1);
  } else {
    const auto after = columns.subspan(now + 1);
    if (const auto next = std::ranges::find_if(after, has_floats); next != after.end())
      arrangement.units[next->floats.front().unit].send_before(chunk);
  }
}

/// The column to which the chunk must go from column `now`, which may be the same.
int wanted_column(const Galley& galley, int chunk, int now) {
  const auto notice = std::ranges::find(galley.notices, chunk, &Notice::chunk);
  if (notice != galley.notices.end()) return notice->column;
  const Chunk& found = galley.chunks[chunk];
  const int side = found.side == Side::second ? 1 : 0;
  if (found.side == Side::either || now % 2 == side) return now;
  return 2 * (found.page - galley.first_page) + side;
}

}  // namespace

bool is_displaced(const Galley& galley, int chunk, int column) {
  return wanted_column(galley, chunk, column) != column;
}

bool is_displaced(const GalleyFloat& each, int column) {
  return each.side == (column % 2 == 0 ? Side::second : Side::first);
}

std::vector<int> learn_from_displacements(const Galley& galley,
                                          const std::vector<PlannedColumn>& columns,
                                          Arrangement& arrangement) {
  std::vector<int> faulty;
  for (int index = 0; index < std::ssize(columns); ++index) {
    const PlannedColumn& column = columns[index];
    if (column.kind == ColumnKind::unplanned) break;
    for (int chunk = column.first_chunk; chunk < column.end_chunk; ++chunk) {
      const int wanted = wanted_column(galley, chunk, index);
      if (wanted == index) continue;
      // What follows the first may mend itself.
      if (faulty.empty()) shift_text(columns, chunk, index, wanted, arrangement);
      faulty.push_back(index);
    }
    for (const PlannedFloat& each : column.floats) {
      if (!is_displaced(galley.floats[each.index], index)) continue;
      faulty.push_back(index);
      if (index % 2 == 0) {
        arrangement.units[each.unit].send_after(column.end_chunk);
      } else {
        arrangement.units[each.unit].send_before(column.first_chunk - 1);
      }
    }
  }
  return faulty;
}

}  // namespace flotilla::latex
