#include "engine/search/workers.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>

namespace flotilla::engine {

struct Workers::Pool {
  explicit Pool(int threads) : arena(threads) {}
  tbb::task_arena arena;
};

Workers::Workers(int threads) : threads_(threads) {
  if (threads != 1) {
    const int cores = tbb::info::default_concurrency();
    threads_ = threads <= 0 ? cores : std::min(threads, cores);
  }
}

Workers::~Workers() = default;

void Workers::for_each(std::vector<Cell>& cells, const std::function<void(Cell&)>& work) {
  constexpr std::size_t worth_sharing = 200;
  std::size_t arrivals = 0;
  for (const Cell& cell : cells) arrivals += cell.arrivals();
  if (threads_ == 1 || cells.size() == 1 || arrivals < worth_sharing) {
    std::ranges::for_each(cells, std::cref(work));
    return;
  }

  // Largest first, so that the small cells fill the gap at the end.
  std::vector<Cell*> order;
  order.reserve(cells.size());
  for (Cell& cell : cells) order.push_back(&cell);
  std::ranges::sort(order, std::greater(), &Cell::arrivals);
  std::atomic<std::size_t> next = 0;
  const auto take_cells = [&] {
    for (std::size_t index = next++; index < order.size(); index = next++) work(*order[index]);
  };

  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  pool_->arena.execute([&] {
    tbb::task_group group;
    const std::size_t helpers = std::min<std::size_t>(threads_, cells.size()) - 1;
    for (std::size_t helper = 0; helper < helpers; ++helper) group.run(take_cells);
    group.run_and_wait(take_cells);
  });
}

}  // namespace flotilla::engine
