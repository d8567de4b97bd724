// The acronyms of the packages glossaries and acronym. Pandoc would print only their keys.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// With the words in place of each use of an acronym that the document defines.
std::string with_acronyms_spelt(std::string_view latex);

}  // namespace flotilla::typeset
