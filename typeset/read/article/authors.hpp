// Who a page says wrote it.
#pragma once

#include <string>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// The names in its title block, or else in its <meta> elements, with commas between.
std::string authors_of(Node& page);

}  // namespace flotilla::typeset
