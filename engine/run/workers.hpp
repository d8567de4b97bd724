// The threads of one run. Only workers.cpp knows that they are oneTBB's.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace flotilla::engine {

class Workers {
 public:
  /// 0 means a thread for each core.
  explicit Workers(int threads);
  ~Workers();

  [[nodiscard]] std::size_t threads() const { return threads_; }
  /// Below `threads()`, and different for any two calls of `work` that run at once.
  [[nodiscard]] std::size_t thread_index() const;

  /// Calls `work(index)` for each index below `count`. If `is_worth_sharing`, idle threads take
  /// indices, in order. `work` may call this in turn.
  void for_each(std::size_t count, bool is_worth_sharing,
                const std::function<void(std::size_t)>& work);

  /// Runs `own` on the calling thread, and `other` on an idle one, or else afterwards.
  void side_by_side(const std::function<void()>& own, const std::function<void()>& other);

 private:
  struct Pool;
  Pool& pool();

  int threads_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace flotilla::engine
