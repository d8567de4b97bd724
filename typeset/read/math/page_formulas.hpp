// Where a page has its formulas: as MathML, as TeX that waits for MathJax or KaTeX, or as images.
#pragma once

#include <vector>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Sets `Node::formula` within `body`, and gives its number to each link that has `data-equation`.
/// In `generated` markup every formula has an element, so the text is not searched.
void find_formulas(const Node& page, Node& body, bool generated);

/// A formula within text, as the parts between which a line may break.
std::vector<Formula> inline_parts(const Formula& formula);

}  // namespace flotilla::typeset
