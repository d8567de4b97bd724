// The text and pictures of a source in XML, or in an archive of it. These throw InputError.
#pragma once

#include "typeset/read/archive/archive.hpp"
#include "typeset/read/recount/source_text.hpp"

namespace flotilla::typeset {

SourceText text_of_docbook(std::string_view xml);
SourceText text_of_jats(std::string_view xml);
SourceText text_of_docx(Archive archive);
SourceText text_of_odt(Archive archive);
SourceText text_of_epub(Archive archive);

}  // namespace flotilla::typeset
