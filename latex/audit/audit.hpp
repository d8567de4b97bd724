// Whether a planned run is in any way worse than LaTeX's own. It looks at the two runs, and never
// at the plan.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "latex/audit/outcome.hpp"

namespace flotilla::latex {

struct Run {
  Record record;
  Outcome outcome;
  /// The numbers of the labels and citations, and the order of the citations and of the lists of
  /// figures, each as a line.
  std::vector<std::string> numbering;
};

/// That from the text of a run's .aux files, and of the lists that it prints.
std::vector<std::string> numbering_in(std::string_view aux, std::string_view lists);

struct Complaint {
  std::optional<int> part;  ///< if it can be told
  std::string text;
};

std::vector<Complaint> audit(const Run& before, const Run& after);

}  // namespace flotilla::latex
