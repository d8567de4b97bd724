// Which references are to which float.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "latex/record/record.hpp"

namespace flotilla::latex {

/// Those of `Record::references` that name one of the labels and reached a page, in the pages'
/// order.
std::vector<int> references_to(const Record& record, const std::vector<Label>& labels);

/// "A.1", for a number such as "\mbox {A.1}".
std::string as_printed(std::string_view tex);

/// Whether any of them is printed as that number is.
bool has_number(const std::vector<Label>& labels, std::string_view number);

}  // namespace flotilla::latex
