#pragma once

#include <cstdint>

namespace flotilla::engine {

/// The words from one cut to the next. Each end opens a paragraph, or is the end of the text.
struct Stretch {
  std::int32_t from = 0;
  std::int32_t to = 0;
};

}  // namespace flotilla::engine
