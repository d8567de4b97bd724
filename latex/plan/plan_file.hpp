// The plan, as package/plan.tex reads it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "latex/plan/search.hpp"

namespace flotilla::latex {

struct PlannedPart {
  Galley galley;
  PartPlan plan;
};

/// `digests` are those of the sources, by name, and `names` those of the floats, by serial. With no
/// parts, the plan leaves the floats to LaTeX.
std::string plan_file(const std::vector<PlannedPart>& parts,
                      const std::map<std::string, std::string>& digests,
                      const std::vector<std::string>& names, const Record& record);

}  // namespace flotilla::latex
