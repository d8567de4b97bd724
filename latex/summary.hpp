// What `flotilla latex` prints at its end.
#pragma once

#include <string>

#include "latex/place_floats.hpp"

namespace flotilla::latex {

/// A row for each float, and what they come to.
std::string summary_table(const Placement& placement);
std::string summary_json(const Placement& placement);

}  // namespace flotilla::latex
