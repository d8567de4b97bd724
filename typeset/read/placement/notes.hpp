// Links within the text, and the footnotes that some of them cite.
#pragma once

#include "typeset/read/flow/flow.hpp"

namespace flotilla::typeset {

/// Fills in `Document::targets` and `Document::notes`. The notes' text stays where it stands.
void find_targets_and_notes(Document& document, const Anchors& anchors);

/// Takes the notes' text out of the document's, to be set at the feet of columns.
void lift_notes(Document& document);

}  // namespace flotilla::typeset
