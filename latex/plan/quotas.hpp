// The class's rules that the model does not state, and what to learn when a layout breaks one.
#pragma once

#include <vector>

#include "latex/plan/columns.hpp"

namespace flotilla::latex {

/// Changes the arrangement so as to rule out each breach, where it can. Gives the columns that have
/// one.
std::vector<int> learn_from_breaches(const Galley& galley,
                                     const std::vector<PlannedColumn>& columns,
                                     Arrangement& arrangement);

/// Only the column's floats and its height count.
bool keeps_quotas(const Galley& galley, const PlannedColumn& column);

}  // namespace flotilla::latex
