// The rules of placement for a measured document: rules 12 to 25 of docs/model.md.
#pragma once

#include <vector>

#include "typeset/measure/galley.hpp"

namespace flotilla::typeset {

/// A caption, or a short line in bold such as a term, which names what follows as a heading does.
bool leads_into(const Block& block, const Block& next);

/// `paragraphs_before` has a count for each block, and for the end.
void add_placement_rules(Galley& galley, const Document& document, const Setup& setup,
                         const std::vector<std::size_t>& paragraphs_before);

/// The lines of a lifted note.
std::vector<Tile> set_note(const Workshop& workshop, const Footnote& note, double width);

}  // namespace flotilla::typeset
