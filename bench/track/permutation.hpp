// Permutation tests of whether a mean has moved, which assume nothing of its distribution.
//
// If nothing has changed, it is chance which runs are called old and which new. So the labels are
// dealt again many times, and a shift counts only if the largest shift of a deal seldom reaches it.
// That holds the risk over all the comparisons together (Westfall and Young's max-T method).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace flotilla::bench {

/// A run's figures, each not a number if the run lacks it. All runs have the same count of them.
using Figures = std::vector<double>;

/// The runs of one algorithm on one problem. A pool adds up the shifts of its blocks, so their
/// figures should be on one scale.
struct Block {
  std::vector<Figures> before;
  std::vector<Figures> now;
  bool is_paired = false;  ///< then labels are swapped only within a pair, and the two lists match
  std::optional<std::size_t> pool;
};

enum class Shift : std::int8_t { fell = -1, none = 0, rose = 1 };

/// For each block and then for each pool, the shift of each figure. If nothing has changed, the
/// chance that any is `rose` is at most `risk`, and likewise for `fell`. The same runs always give
/// the same answer.
std::vector<std::vector<Shift>> find_shifts(const std::vector<Block>& blocks, std::size_t pools,
                                            double risk);

}  // namespace flotilla::bench
