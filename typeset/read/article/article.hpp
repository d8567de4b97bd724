// Telling an article from the page around it, by what elements are and hold, not by the site.
#pragma once

#include "typeset/read/html/dom.hpp"

namespace flotilla::typeset {

/// Whether the page itself says that it is navigation, comments or the like.
bool is_named_furniture(const Node& node);

/// Removes navigation and the like, and gives the element that holds the article.
/// The page's `title` helps to find its headline.
Node& isolate_article(Node& body, std::string_view title);

}  // namespace flotilla::typeset
