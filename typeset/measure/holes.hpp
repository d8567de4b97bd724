// Columns that a layout leaves much of blank, because the author asked for something.
#pragma once

#include <flotilla/layout.hpp>

#include "typeset/measure/galley.hpp"

namespace flotilla::typeset {

/// A warning for each column that is a quarter blank for a wish. The end of a chapter gets none.
std::vector<std::string> warn_of_holes(const Document& document, const Galley& galley,
                                       const Layout& layout);

}  // namespace flotilla::typeset
