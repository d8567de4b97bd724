#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

struct PlainMarkdown {
  std::string text;
  bool needs_pandoc =
      false;  ///< it has syntax of Pandoc's, Quarto's or MyST's that was left as it is
};

/// Rewrites notes and Hugo's figures as HTML that Markdown passes through, and TeX and `:::` too,
/// unless Pandoc is to read it.
PlainMarkdown without_dialects(std::string_view markdown, bool for_pandoc);

}  // namespace flotilla::typeset
