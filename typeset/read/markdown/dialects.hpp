#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

struct PlainMarkdown {
  std::string text;
  std::string title;  ///< from the front matter
};

/// Rewrites front matter, notes, Hugo's figures and TeX as HTML that Markdown passes through.
/// Throws InputError for a line that is nested past the limit.
PlainMarkdown without_dialects(std::string_view markdown, const std::string& file);

}  // namespace flotilla::typeset
