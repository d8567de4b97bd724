#include "bench/text/glob.hpp"

#include <fnmatch.h>

namespace flotilla::bench {

bool matches_glob(const std::string& pattern, const std::string& name) {
  std::string literal_brackets;
  for (const char letter : pattern) {
    literal_brackets += letter == '[' ? "\\[" : std::string(1, letter);
  }
  return pattern == name || fnmatch(pattern.c_str(), name.c_str(), 0) == 0 ||
         fnmatch(literal_brackets.c_str(), name.c_str(), 0) == 0;
}

}  // namespace flotilla::bench
