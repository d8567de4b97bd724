// Formulas from MathML and from TeX. Both give the same few kinds of part, enough for the
// fractions, roots, scripts and symbols of an article; what is not known is kept as text.
#pragma once

#include <string_view>

#include "typeset/read/document.hpp"
#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

Formula parse_tex(std::string_view tex);

/// A sign, spaced if it is a relation or a binary operator.
Formula operator_formula(std::string_view sign);

/// Sets `Node::formula` on <math>, on TeX that waits for MathJax, and on images of formulas. TeX
/// that no element marks counts only if `in_text`.
void find_formulas(Node& body, bool in_text);

}  // namespace flotilla::typeset
