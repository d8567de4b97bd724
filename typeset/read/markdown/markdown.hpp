#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

enum class Dialect : std::uint8_t { detected, github, pandoc };

/// Markdown as a page. cmark-gfm reads GitHub's, with what site generators add to it: front matter,
/// `:::` fences, `{...}` after an image or a heading, and TeX. Pandoc reads its own, Quarto's and
/// MyST. Throws InputError past the limits.
std::string markdown_to_html(std::string_view markdown, Dialect dialect, const std::string& file,
                             Resources& resources, std::vector<Omission>& omissions);

}  // namespace flotilla::typeset
