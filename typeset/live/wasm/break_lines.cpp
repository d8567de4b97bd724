// What the live page adds to the WebAssembly engine: the choice of hyphens.
#include <vector>

#include "typeset/measure/line_breaks.hpp"

namespace flotilla::typeset {

/// `numbers` has five for each piece and four for each slot, in their members' order.
/// The slots' new ends take the place of the first ones.
[[clang::export_name("break_lines")]] void break_lines_in(double* numbers, std::size_t piece_count,
                                                          std::size_t slot_count) {
  const double* at = numbers;
  std::vector<Piece> pieces;
  for (; pieces.size() < piece_count; at += 5) {
    pieces.push_back({at[0], at[1], at[2], at[3], static_cast<int>(at[4])});
  }
  std::vector<Slot> slots;
  for (; slots.size() < slot_count; at += 4) {
    slots.push_back({at[0], at[1], static_cast<std::size_t>(at[2]), at[3] != 0});
  }
  break_lines(pieces, slots);
  for (std::size_t k = 0; k < slot_count; ++k) numbers[k] = static_cast<double>(slots[k].end);
}

}  // namespace flotilla::typeset
