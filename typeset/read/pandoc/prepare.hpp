// What Pandoc would drop from LaTeX and reStructuredText is first respelt as something that it
// keeps.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

enum class CitationNumbers : std::uint8_t { none, as_cited, by_author };

/// From `first_line` on, the prepared text is that of `file`, from its `line`.
struct Origin {
  std::int64_t first_line = 1;
  std::string file;
  std::int64_t line = 1;
};

struct Prepared {
  std::string text;
  std::vector<std::string> bibliographies;  ///< the addresses of their files
  std::string language;                     ///< a tag, where Pandoc would not find it
  CitationNumbers citation_numbers = CitationNumbers::none;
  std::string citation_style;   ///< the address of a CSL file
  std::vector<Origin> origins;  ///< in order; none if the text is the document's alone
};

/// Both put the files that the text includes in their places, which Pandoc's sandbox would not.
/// One that cannot be had is left for Pandoc to complain of. They throw InputError past the limit
/// on a document's size.
Prepared prepare_latex(std::string_view source, const std::string& file, Resources& resources);
Prepared prepare_rst(std::string_view source, const std::string& file, Resources& resources);
/// The same for the includes of Quarto and MyST.
std::string with_markdown_includes(std::string_view source, const std::string& file,
                                   Resources& resources);

}  // namespace flotilla::typeset
