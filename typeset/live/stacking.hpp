// Pictures that stand side by side on paper are too small on a phone.
#pragma once

#include <flotilla/problem.hpp>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

/// With each figure's panels one above another, if they are clearly larger so in this column.
Document with_panels_stacked(Document document, const Column& column);

}  // namespace flotilla::typeset
