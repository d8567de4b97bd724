// Which references are to which float.
#pragma once

#include <vector>

#include "latex/record/record.hpp"

namespace flotilla::latex {

/// Those of `Record::references` that name one of the labels and reached a page, in the pages'
/// order.
std::vector<int> references_to(const Record& record, const std::vector<Label>& labels);

}  // namespace flotilla::latex
