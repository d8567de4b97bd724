#pragma once

#include "typeset/measure/figure.hpp"

namespace flotilla::typeset {

/// The document's title block, as a float across the first page's columns that refers to the first
/// word.
SetFigure set_title_block(const Workshop& workshop, const Setup& setup);

}  // namespace flotilla::typeset
