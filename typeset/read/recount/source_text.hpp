// The text and pictures of a source, by a route that shares nothing with the readers.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::typeset {

struct SourceText {
  /// Words that follow each other with nothing between them but a change of style.
  struct Stretch {
    std::string place;
    std::string words;
  };
  std::vector<Stretch> stretches;
  std::size_t pictures = 0;
  std::string whole;  ///< all of the source, if the stretches are only some of what it may print
};

}  // namespace flotilla::typeset
