// Pandoc 2.17 passes over parts of a Word file and says nothing. They are moved to where it reads
// them, or counted.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/document/document.hpp"
#include "typeset/read/source/workroom.hpp"

namespace flotilla::typeset {

/// Gives the archive again. One that is damaged is left for Pandoc to complain of. Throws
/// InputError if its text, unpacked, is past the limit on a document's size.
std::string prepare_docx(std::string_view archive, const std::string& file, const Workroom& room,
                         std::vector<Omission>& omissions);

/// The same for the XML of its text.
std::string prepare_word_xml(std::string_view xml, std::vector<Omission>& omissions);

}  // namespace flotilla::typeset
