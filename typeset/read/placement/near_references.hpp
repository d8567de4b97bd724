// Which mention a figure is placed by, once its section and its author's wishes are known.
#pragma once

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

/// Gives a figure whose reference lies where it may not go its first mention where it may, or else
/// its own place. If figures `roam`, only the author's barriers hold them.
void keep_references_near(Document& document, bool roam);

}  // namespace flotilla::typeset
