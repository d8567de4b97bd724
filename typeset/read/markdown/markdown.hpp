#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// GitHub-flavoured Markdown as a page, with what site generators add to it: front matter, `:::`
/// fences, `{...}` attributes after an image or a heading, and TeX between dollars or `\(` and
/// `\)`. Throws InputError past the limit on nesting.
std::string markdown_to_html(std::string_view markdown, const std::string& file);

}  // namespace flotilla::typeset
