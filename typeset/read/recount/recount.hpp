// The second net. The ledger starts from Pandoc's page, and this starts from the source itself.
#pragma once

#include <cstddef>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/read/recount/source_text.hpp"

namespace flotilla::typeset {

/// The runs of the source's words that the document lacks or has too often, and the pictures that
/// did not reach the page. It leaves out what the document's omissions already tell of.
std::vector<Omission> recount(const SourceText& source, const Document& document,
                              std::size_t pictures_on_page);

}  // namespace flotilla::typeset
