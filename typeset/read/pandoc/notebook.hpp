// What Jupyter does to a notebook as it shows it, and Pandoc does not.
#pragma once

#include <string>
#include <string_view>

namespace flotilla::typeset {

/// Each cell's attachments get names of their own, and what code printed is as a terminal would
/// leave it. What is no notebook is left for Pandoc to complain of.
std::string prepare_notebook(std::string_view json);

}  // namespace flotilla::typeset
