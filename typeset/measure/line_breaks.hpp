// Knuth and Plass's line breaking, for lines that a layout has already placed. The model has no
// hyphens, so they are chosen here, where they can move no line and no float.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace flotilla::typeset {

/// A word or a syllable.
struct Piece {
  double width = 0;
  double space = 0;
  double hyphen = 0;  ///< the width of one, if a line that ends here needs it
  double height = 0;
  int line = -1;  ///< the line on which it must stay, if any
};

struct Slot {
  double width = 0;
  double height = 0;
  std::size_t end = 0;  ///< of its pieces
  bool parted = false;  ///< a float or a column's end parts it from the next line
};

/// A justified line may squeeze its spaces to this share.
inline constexpr double tightest_space = 0.8;

/// Moves the slots' ends to even out the spacing, or leaves them if no other breaks fit.
void break_lines(std::span<const Piece> pieces, std::span<Slot> slots);

}  // namespace flotilla::typeset
