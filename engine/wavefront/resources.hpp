// What all the wavefronts of one run draw on.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "engine/search/workers.hpp"
#include "engine/wavefront/merge.hpp"

namespace flotilla::engine {

/// Tables that a task needs only while it runs.
struct Scratch {
  explicit Scratch(Budget& budget) : seen(budget), column_tops(budget), merger(budget) {}

  ClosedSet seen;
  Groups column_tops;
  Merger merger;
};

class Resources {
 public:
  Resources(Budget& allowance, int threads)
      : budget(allowance), workers(threads), pool(allowance) {}

  /// Calls `use(scratch)` with one that no other thread has.
  template <class Use>
  void with_scratch(Use use) {
    std::unique_ptr<Scratch> scratch = take_scratch();
    use(*scratch);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(scratch));
  }

  Budget& budget;
  Workers workers;
  PagePool pool;
  Sieve sieve = usable_sieves().back();

 private:
  std::unique_ptr<Scratch> take_scratch() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return std::make_unique<Scratch>(budget);
    std::unique_ptr<Scratch> scratch = std::move(idle_.back());
    idle_.pop_back();
    return scratch;
  }

  std::vector<std::unique_ptr<Scratch>> idle_;
  std::mutex mutex_;
};

}  // namespace flotilla::engine
