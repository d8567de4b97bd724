// The one exception for input that the user can mend. The program prints it and exits with 2.
#pragma once

#include <stdexcept>
#include <string>

namespace flotilla::formats {

/// `what()` is "FILE: PLACE: CAUSE". The place is a line or a JSON path, or empty for a whole file.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& file, const std::string& place, const std::string& cause)
      : std::runtime_error(file + ": " + (place.empty() ? "" : place + ": ") + cause) {}
};

}  // namespace flotilla::formats
