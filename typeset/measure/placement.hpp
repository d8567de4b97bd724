// The rules of placement for a measured document: rules 12 to 21 of docs/model.md.
#pragma once

#include <vector>

#include "typeset/measure/galley.hpp"

namespace flotilla::typeset {

/// How a galley's paragraphs and floats came from its document.
struct Origins {
  /// For each block and for the end, the paragraphs before it.
  std::vector<std::size_t> paragraphs_before;
  std::vector<const Wishes*> wishes;  ///< of each float, as in SetFigure
  std::vector<bool> is_figure;
};

/// A caption, or a short line in bold such as a term, which names what follows as a heading does.
bool leads_into(const Block& block, const Block& next);

void add_placement_rules(Galley& galley, const Document& document, const Setup& setup,
                         const Origins& origins);

/// The lines of a lifted note.
std::vector<Tile> set_note(const Workshop& workshop, const Footnote& note, double width);

}  // namespace flotilla::typeset
