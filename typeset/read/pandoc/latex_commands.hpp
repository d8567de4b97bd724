// What the commands of LaTeX that Pandoc does not know are likely to be for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "typeset/read/source/resources.hpp"

namespace flotilla::typeset {

/// Without the names of those `unknown` commands that have words for arguments, so that Pandoc
/// keeps the words. It is empty if there are none.
std::string with_arguments_bare(std::string_view latex, const std::vector<Omission>& unknown);

/// Whether a command of the preamble has words for the title page.
bool sets_title_block(std::string_view latex);

/// Whether a command that Pandoc has passed over only concerns how LaTeX would set the page.
bool only_formats(std::string_view latex);

}  // namespace flotilla::typeset
