// MathML as pages and KaTeX write it, which is MathML 3, brought to MathML Core.
#pragma once

#include "typeset/document/formula.hpp"
#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Its tag without a namespace's prefix.
std::string_view local_name(const Node& element);

/// Removes the rows that only wrap all of a formula, and would hide where it may break.
void unwrap(Formula& formula);

/// `math` is the <math> element.
Formula read_mathml(const Node& math);

/// As MathML Core that is safe in any page: it has no attribute that could run or load anything.
std::string write_mathml(const Formula& formula, std::string_view style = {});

}  // namespace flotilla::typeset
