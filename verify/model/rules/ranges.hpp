// Rules 12 and 13: where in the text a float may stand.
#pragma once

#include <vector>

#include "verify/model/canvas/text.hpp"

namespace flotilla::verify {

class Ranges {
 public:
  Ranges(const Problem& problem, const Text& text);

  /// How many floats must, and how many may, come before a line that starts at `slot`.
  [[nodiscard]] std::int32_t due(std::int32_t slot) const { return slots_[slot].due; }
  [[nodiscard]] std::int32_t allowed(std::int32_t slot) const { return slots_[slot].allowed; }
  /// Whether no float may come just before it.
  [[nodiscard]] bool closed(std::int32_t slot) const { return slots_[slot].closed; }

 private:
  struct Slot {
    std::int32_t due = 0;
    std::int32_t allowed = 0;
    bool closed = false;
  };
  std::vector<Slot> slots_;
};

}  // namespace flotilla::verify
