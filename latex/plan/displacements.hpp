// Some text and floats do harm in another column than their own, which the model does not know.
#pragma once

#include <vector>

#include "latex/plan/arrangement.hpp"
#include "latex/plan/columns.hpp"

namespace flotilla::latex {

/// Whether it may not stand in that column of the part.
bool is_displaced(const Galley& galley, int chunk, int column);
bool is_displaced(const GalleyFloat& each, int column);

/// Gives the columns that have a notice's room or an overfull line which they must not have, and
/// narrows the range of a float so that it goes back.
std::vector<int> learn_from_displacements(const Galley& galley,
                                          const std::vector<PlannedColumn>& columns,
                                          Arrangement& arrangement);

}  // namespace flotilla::latex
