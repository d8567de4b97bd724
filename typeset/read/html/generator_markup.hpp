// Generators spell notes, equations, lists and titles in ways of their own. This pass rewrites
// them as the plain markup that the later passes know.
#pragma once

#include <string>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Gives the text of a title that the page marks only by a class, or else nothing.
std::string rewrite_idioms(Node& article);

}  // namespace flotilla::typeset
