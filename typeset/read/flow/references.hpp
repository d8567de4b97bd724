#pragma once

#include <string>
#include <vector>

#include "typeset/read/flow/figure_parts.hpp"

namespace flotilla::typeset {

/// Sets each figure's reference: the author's choice; or the first link to it or mention of it in
/// running text; or the place where it stands. Fills `Document::links`, and makes mentions links.
/// Throws InputError if the author's choice names no element.
void find_references(Document& document, const Anchors& anchors,
                     const std::vector<FigureNames>& names, const std::string& file);

}  // namespace flotilla::typeset
