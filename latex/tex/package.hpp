// The files of package/, which are built into the program.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::latex {

/// flotilla.sty, for the paper whose source is `stem`.tex.
std::string package_for(std::string_view stem);

/// flotilla-record.sty.
std::string_view recording_package();

/// flotilla-eps.sty.
std::string_view eps_package();

/// Whether the text is that of some release's flotilla.sty, or of a plan.
bool is_ours(std::string_view text);

}  // namespace flotilla::latex
