#include "engine/run/workers.hpp"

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

std::size_t Workers::thread_index() const {
  // Outside the pool there is only the caller's thread, whose index may be that of another arena.
  return threads_ == 1
             ? 0
             : static_cast<std::size_t>(tbb::this_task_arena::current_thread_index()) % threads();
}

void Workers::for_each(std::size_t count, bool is_worth_sharing,
                       const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&] {
    for (std::size_t index = next++; index < count; index = next++) work(index);
  };
  if (threads_ == 1 || count < 2 || !is_worth_sharing) {
    take_turns();
    return;
  }
  // Within `execute`, a group is not cancelled when a task of an outer one throws.
  pool().arena.execute([&] {
    tbb::task_group group;
    const std::size_t helpers = std::min<std::size_t>(threads_, count) - 1;
    for (std::size_t helper = 0; helper < helpers; ++helper) group.run(take_turns);
    group.run_and_wait(take_turns);
  });
}

void Workers::side_by_side(const std::function<void()>& own, const std::function<void()>& other) {
  pool().arena.execute([&] {
    tbb::task_group group;
    group.run(other);
    group.run_and_wait(own);
  });
}

Workers::Pool& Workers::pool() {
  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  return *pool_;
}

}  // namespace flotilla::engine
