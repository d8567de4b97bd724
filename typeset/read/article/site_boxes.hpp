// What a site puts around an article without naming it, told by where it stands.
#pragma once

#include <string_view>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// The short block, before most of the prose, that says what the page's title says. If it is only
/// styled as a heading, it is made one. Null if there is none.
const Node* find_headline(Node& scope, std::string_view title);

/// Removes the boxes of links that come before the headline, or beside the box of most of the
/// prose.
void trim_surroundings(Node& scope, const Node* headline);

}  // namespace flotilla::typeset
