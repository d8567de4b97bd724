#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// Throws InputError for text on which cmark-gfm would take more than linear time or memory.
void screen_markdown(std::string_view markdown, const std::string& file);

}  // namespace flotilla::typeset
