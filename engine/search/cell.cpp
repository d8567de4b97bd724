#include "engine/search/cell.hpp"

#include "engine/memory/closed_set.hpp"

namespace flotilla::engine {

void Cell::merge_equals(Budget& budget) {
  if (std::exchange(is_merged, true)) return;
  if (arrivals.count() >= ~ClosedSet::Index{0} / 4) throw LimitReached{Stop::memory};
  live.clear();
  live.reserve(std::bit_ceil(arrivals.count()));
  ClosedSet seen(budget, arrivals.count());
  std::size_t merged = 0;
  arrivals.for_each([&](Record& record) {
    if (++merged % 65536 == 0) budget.check_clock();
    const auto same = [&](ClosedSet::Index other) {
      return same_key(record.key(), live[other]->key());
    };
    const auto index = static_cast<ClosedSet::Index>(live.size());
    const ClosedSet::Index* rival = seen.insert(hash_key(record.key()), index, same);
    if (rival == nullptr) {
      live.push_back(&record);
      return;
    }
    Record& kept = *live[*rival];
    kept.score = std::min(Cost{kept.score}, Cost{record.score});
    kept.direct.keep_better(record.direct);
    kept.mirrored.keep_better(record.mirrored);
  });
}

void hand_on(std::vector<Cell>& cells, Budget& budget) {
  for (Cell& cell : cells) {
    cell.is_merged = false;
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
