#pragma once

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Removes scripts, controls, and what a browser would not show.
void remove_unseen(Node& body);

}  // namespace flotilla::typeset
