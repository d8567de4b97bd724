// What a LaTeX document says of how its floats and citations are numbered.
#pragma once

#include <string>
#include <string_view>

#include "typeset/read/pandoc/prepare.hpp"

namespace flotilla::typeset {

/// With marks, for numbers.lua, in the places of the commands that change a counter or its form.
std::string with_counter_marks(std::string_view latex);

CitationNumbers citation_numbers_of(std::string_view latex);

}  // namespace flotilla::typeset
