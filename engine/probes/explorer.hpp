// The search space, one partial layout at a time, so that tests can examine the steps and bounds.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <memory>
#include <vector>

namespace flotilla::engine {

struct PartialLayout {
  std::int32_t words = 0;
  std::int32_t floats = 0;
  bool complete = false;
  Cost s = 0;
  Cost r = 0;
  Cost sweep_bound = 0;  ///< what `sweep` prunes by: at most the best completion, not monotonic
  std::int32_t style_rank = 0;
  std::vector<std::uint32_t> key;  ///< i, j and the frontier, exactly as the closed sets hold them
};

class Explorer {
 public:
  virtual ~Explorer() = default;
  [[nodiscard]] virtual PartialLayout empty_layout() const = 0;
  [[nodiscard]] virtual std::vector<PartialLayout> extensions(const PartialLayout& from) const = 0;
};

/// `problem` must be valid, and outlive the explorer.
std::unique_ptr<Explorer> explore(const Problem& problem);

}  // namespace flotilla::engine
