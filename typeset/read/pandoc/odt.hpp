// Pandoc 2.17 drops the words of an OpenDocument text's cross-references, and says nothing.
#pragma once

#include <string>
#include <string_view>

#include "typeset/read/source/workroom.hpp"

namespace flotilla::typeset {

/// Gives the archive again, with those words as plain text. Throws InputError.
std::string prepare_odt(std::string_view archive, const std::string& file, const Workroom& room);

}  // namespace flotilla::typeset
