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

}  // namespace flotilla::latex
