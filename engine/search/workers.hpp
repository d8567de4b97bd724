// The threads of one run. Only workers.cpp knows that they are oneTBB's.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/search/cell.hpp"

namespace flotilla::engine {

class Workers {
 public:
  /// 0 means a thread for each core.
  explicit Workers(int threads);
  ~Workers();

  /// Calls `work` on every cell, on several threads if there is enough to share.
  void for_each(std::vector<Cell>& cells, const std::function<void(Cell&)>& work);

 private:
  struct Pool;
  int threads_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace flotilla::engine
