// What all the wavefronts of one run draw on.
#pragma once

#include <memory>
#include <vector>

#include "engine/run/workers.hpp"
#include "engine/wavefront/merge.hpp"

namespace flotilla::engine {

/// Tables that a task needs only while it runs.
struct alignas(64) Scratch {
  explicit Scratch(Budget& budget) : seen(budget), column_tops(budget), merger(budget) {}

  ClosedSet seen;
  Groups column_tops;
  Merger merger;
};

class Resources {
 public:
  Resources(Budget& allowance, int threads)
      : budget(allowance),
        workers(threads),
        depot_(allowance),
        pools_(workers.threads(), PagePool(depot_)),
        scratch_(workers.threads()) {}

  /// The calling thread's own.
  PagePool& pool() { return pools_[workers.thread_index()]; }

  /// The calling thread's own, so that it stays in that core's cache.
  Scratch& scratch() {
    std::unique_ptr<Scratch>& own = scratch_[workers.thread_index()];
    if (!own) own = std::make_unique<Scratch>(budget);
    return *own;
  }

  Budget& budget;
  Workers workers;
  MemberLoops loops = usable_member_loops().back();

 private:
  PageDepot depot_;
  std::vector<PagePool> pools_;
  std::vector<std::unique_ptr<Scratch>> scratch_;
};

}  // namespace flotilla::engine
