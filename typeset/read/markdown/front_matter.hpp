#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"

namespace flotilla::typeset {

struct FrontMatter {
  std::string yaml;         ///< all of it between its fences, however it was written
  std::string title_block;  ///< Markdown, in the elements that Pandoc's pages have
  std::string language;
  std::vector<std::string> bibliographies;
  bool needs_pandoc = false;  ///< it asks for citations or numbers
  std::string figure_position;
  std::string citation_style;  ///< the address of a CSL file
  std::string contents;        ///< the element that asks for a table of them, or nothing
};

/// Removes YAML between `---` lines, or TOML between `+++` lines, from the start of `text`.
FrontMatter take_front_matter(std::string_view& text, std::vector<Omission>& omissions);

}  // namespace flotilla::typeset
