// Finds a part's plan. The engine gives the optimum of each arrangement, and a local search chooses
// among the arrangements.
#pragma once

#include <compare>
#include <cstdint>
#include <flotilla/solve.hpp>
#include <optional>
#include <stop_token>
#include <vector>

#include "latex/plan/columns.hpp"

namespace flotilla::latex {

/// What a part may not exceed.
struct Allowance {
  int pages = 0;
  int holes = 0;
};

struct SearchSetup {
  Wishes wishes;
  Allowance allowance;
  bool starts_on_left = false;
  std::vector<double> squeezes;  ///< to try in turn, while pages are added or floats miss
  std::uint64_t work = 0;        ///< in the engine's expansions, so that a plan can be repeated
  std::stop_token cancel;
};

/// Less is better, field by field.
struct Merit {
  int breaches = 0;  ///< of the class's rules
  int extra_pages = 0;
  int extra_holes = 0;
  int unmet_wishes = 0;
  int misses = 0;  ///< floats that are not on their first reference's page
  Cost cost = 0;   ///< of page turns and blank, at the same prices whatever has been given up

  auto operator<=>(const Merit&) const = default;
  [[nodiscard]] bool is_allowed() const { return breaches + extra_pages + extra_holes == 0; }
};

struct PartPlan {
  Arrangement arrangement;
  Posed posed;
  Solution solution;
  std::vector<PlannedColumn> columns;
  Merit merit;
  int page_turns = 0;  ///< between the floats and their first references, in all
};

/// None if no arrangement could be solved.
std::optional<PartPlan> plan_part(const Galley& galley, const SearchSetup& setup);

}  // namespace flotilla::latex
