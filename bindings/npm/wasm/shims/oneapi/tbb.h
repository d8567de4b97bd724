// The part of oneTBB that the engine uses, on one thread: every task runs when it is given.
#pragma once

namespace tbb {

namespace info {
inline int default_concurrency() { return 1; }
}  // namespace info

struct task_arena {
  explicit task_arena(int /*threads*/) {}
  auto execute(auto&& work) { return work(); }
};

namespace this_task_arena {
inline int current_thread_index() { return 0; }
}  // namespace this_task_arena

struct task_group {
  void run(auto&& work) { work(); }
  void run_and_wait(auto&& work) { work(); }
  void wait() {}
};

template <class Index>
void parallel_for(Index first, Index end, auto&& work) {
  for (Index index = first; index < end; ++index) work(index);
}

}  // namespace tbb
