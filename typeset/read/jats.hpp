#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// A JATS article as a page. It is near enough to HTML for its tags only to be renamed, which loses
/// nothing. Pandoc 2.17 drops its labels, references and notes, and figures within paragraphs.
std::string jats_to_html(std::string_view xml);

}  // namespace flotilla::typeset
