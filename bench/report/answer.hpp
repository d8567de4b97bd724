// The few sentences that a report opens with.
#pragma once

#include <string>
#include <vector>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

struct Answer {
  std::string headline;              ///< which algorithm wins
  std::vector<std::string> details;  ///< by how much
  std::string checks;                ///< whether they all held
  std::string clock;                 ///< what the times cover, if an outside solver takes part
  std::size_t unchecked = 0;         ///< claims
};

Answer answer_of(const Grid& grid, const std::vector<std::string>& faults);

}  // namespace flotilla::bench
