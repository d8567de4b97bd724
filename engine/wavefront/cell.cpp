#include "engine/wavefront/cell.hpp"

namespace flotilla::engine {

void hand_on(std::vector<Cell>& cells, Budget& budget) {
  for (Cell& cell : cells) {
    cell.is_grouped = false;
    for (Departures& batch : cell.departures) cell.arrivals.append(batch.to_next_block);
  }
  for (std::size_t index = cells.size(); index-- > 0;) {
    Records placed;
    for (Departures& batch : cells[index].departures) placed.append(batch.to_next_float);
    if (placed.count() == 0) continue;
    const std::int32_t floats = cells[index].floats + 1;
    if (index + 1 == cells.size() || cells[index + 1].floats != floats) {
      cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(index) + 1, floats, budget);
    }
    cells[index + 1].arrivals.append(placed);
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.arrivals.count() == 0; });
}

}  // namespace flotilla::engine
