// A title with its authors, date and abstract, in the markup of Pandoc's and Quarto's pages. Front
// matter and the other formats are brought to the same.
#pragma once

#include <memory>

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Takes it out of the page, where it might be judged to be the site's. It may be null.
std::unique_ptr<Node> detach_title_block(Node& body);

/// Puts it at the start of the article, and gives it.
Node& attach_title_block(std::unique_ptr<Node> block, Node& article);

/// Whether it is to be set across the columns. A mere headline is not, nor what has a figure. A
/// long abstract is first moved out of it, to open the text.
bool prepare_to_lift(Node& block);

}  // namespace flotilla::typeset
