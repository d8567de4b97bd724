#include "engine/search/cell.hpp"

#include "engine/memory/closed_set.hpp"

namespace flotilla::engine {

void Cell::merge_equals(Budget& budget) {
  if (std::exchange(is_merged, true) || arrivals() < 2) return;
  const std::size_t split = by_line.words();
  if (split + by_float.words() >= ~ClosedSet::Index{0}) throw LimitReached{Stop::memory};
  const auto at = [&](std::size_t index) -> Record& {
    return index < split ? by_line.at(index) : by_float.at(index - split);
  };
  ClosedSet seen(budget);
  seen.reset(arrivals());
  const auto merge = [&](Record& record, std::size_t position) {
    if (!record.is_live()) return;
    const auto index = static_cast<ClosedSet::Index>(position);
    const auto same = [&](ClosedSet::Index other) {
      return same_key(record.key(), at(other).key());
    };
    const ClosedSet::Index* rival = seen.insert(hash_key(record.key()), index, same);
    if (rival == nullptr) return;
    Record& kept = at(*rival);
    kept.score = std::min(Cost{kept.score}, Cost{record.score});
    kept.direct.keep_better(record.direct);
    kept.mirrored.keep_better(record.mirrored);
    record.drop();
  };
  by_line.for_each(merge);
  by_float.for_each([&](Record& record, std::size_t offset) { merge(record, split + offset); });
}

void hand_on(std::vector<Cell>& cells, Budget& budget) {
  for (Cell& cell : cells) {
    // Swapping hands each cell's spent buffers back to be filled again.
    std::swap(cell.by_line, cell.to_next_block);
    cell.to_next_block.clear();
    cell.by_float.clear();
    cell.is_merged = false;
  }
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (cells[index].to_next_float.count() == 0) continue;
    const std::int32_t floats = cells[index].floats + 1;
    if (index + 1 == cells.size() || cells[index + 1].floats != floats) {
      cells.emplace(cells.begin() + static_cast<std::ptrdiff_t>(index) + 1, floats, budget);
    }
    std::swap(cells[index + 1].by_float, cells[index].to_next_float);
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.arrivals() == 0; });
}

}  // namespace flotilla::engine
