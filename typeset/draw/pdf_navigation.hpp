// A PDF's links, bookmarks and metadata. Cairo 1.16 can write these, but it escapes none of their
// text, and its files with links have a broken table of objects. So qpdf adds them afterwards.
#pragma once

#include <string>
#include <string_view>

#include "typeset/draw/pages.hpp"

namespace flotilla::typeset {

/// `drawn` is Cairo's file of these pages. Of the links that SVG figures put there, only those to
/// addresses that the text could have are kept.
std::string with_navigation(std::string_view drawn, const Pages& pages, const Document& document);

}  // namespace flotilla::typeset
