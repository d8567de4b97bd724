// The running text of a source that is typed as plain text. It is found with no parser: whatever
// may not be printed is struck out, and the runs of ordinary words that remain are kept.
#pragma once

#include "typeset/read/recount/source_text.hpp"
#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

/// With the files that it includes by `\input` or `\include`.
SourceText prose_of_latex(std::string_view source, const Resources& resources);
SourceText prose_of_markdown(std::string_view source);
SourceText prose_of_rst(std::string_view source);
/// Of all its cells but those of code.
SourceText prose_of_notebook(std::string_view json);

}  // namespace flotilla::typeset
