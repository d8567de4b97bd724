// What went wrong in a run of TeX, for the author.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flotilla::latex {

struct TexError {
  std::string file;  ///< empty if TeX names none
  std::string line;
  std::string cause;
};

/// The first in a log that was written with -file-line-error.
std::optional<TexError> first_error(std::string_view log);

/// Whether the log tells of an EPS picture whose PDF is missing, or older than it.
bool wants_eps_converted(std::string_view log);

/// From what latexmk printed when BibTeX or the like failed.
TexError tool_error(std::string_view output);

}  // namespace flotilla::latex
