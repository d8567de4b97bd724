// The least sum of relaxed costs from a row and a float count to the end of a stretch, with the
// surcharge.
#pragma once

#include <algorithm>
#include <vector>

#include "verify/certificate/surcharge.hpp"

namespace flotilla::verify {

class RelaxedCosts {
 public:
  /// For the words from `from` up to `to`. It holds no table until `fill` is called.
  RelaxedCosts(const Steps& steps, const Rows& rows, std::int32_t from, std::int32_t to)
      : first_row_(rows.row_of(from)), last_row_(rows.row_of(to)) {
    // Beyond these counts a line's cost can only grow, so each end stands for all past it.
    constexpr std::int32_t spare = 8;
    const std::int32_t fewest =
        std::min(steps.text[rows.first_word(first_row_)].refs_before, steps.ranges.allowed(from));
    const std::int32_t most = std::max(steps.text[to].refs_before, steps.ranges.due(to));
    low_ = std::max(0, fewest - spare);
    high_ = std::min<std::int32_t>(std::ssize(steps.problem.floats), most + spare);
  }

  [[nodiscard]] std::uint64_t bytes() const { return (index(last_row_, high_) + 1) * sizeof(Cost); }

  void fill(const Steps& steps, const Rows& rows, const Surcharge& at_end) {
    const std::int32_t to = rows.marker(last_row_);
    table_.resize(index(last_row_, high_) + 1);
    for (std::int32_t row = last_row_; row >= first_row_; --row) {
      for (std::int32_t floats = high_; floats >= low_; --floats) {
        Cost least = never;
        if (row < last_row_) {
          least = std::min(least, rows.line_cost(row, floats) + from(row + 1, floats));
        } else if (to < steps.text.end() || floats == high_) {
          least = at_end.on(floats);
        }
        if (floats < high_) {
          least = std::min(least, rows.float_cost(row, floats) + from(row, floats + 1));
        }
        table_[index(row, floats)] = least;
      }
    }
  }

  [[nodiscard]] Cost from(std::int32_t row, std::int32_t floats) const {
    return table_[index(row, std::clamp(floats, low_, high_))];
  }

 private:
  [[nodiscard]] std::size_t index(std::int64_t row, std::int32_t floats) const {
    return (row - first_row_) * (high_ - low_ + 1) + floats - low_;
  }

  std::int32_t first_row_;
  std::int32_t last_row_;
  std::int32_t low_ = 0;
  std::int32_t high_ = 0;
  std::vector<Cost> table_;
};

}  // namespace flotilla::verify
