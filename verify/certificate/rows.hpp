// The text in rows, and what any layout must pay to pass each. "Rows and relaxed costs" in
// docs/certificates.md has the argument.
#pragma once

#include <vector>

#include "verify/model/steps.hpp"

namespace flotilla::verify {

/// Stands for a cost that no allowed layout pays. A few of these can be added without overflow.
inline constexpr Cost never = Cost{1} << 60;

class Rows {
 public:
  /// Whether the words are fixed, and a parted float pays for each unit that the cursor moves.
  static bool apply_to(const Problem& problem);

  explicit Rows(const Steps& steps);

  /// A row ends with its marker. The last row's is the end of the text.
  [[nodiscard]] std::int32_t row_of(std::int32_t word) const { return row_of_[word]; }
  [[nodiscard]] std::int32_t marker(std::int32_t row) const { return markers_[row]; }
  [[nodiscard]] std::int32_t first_word(std::int32_t row) const {
    return row == 0 ? 0 : marker(row - 1) + 1;
  }
  /// The least that the cursor moves between two rows.
  [[nodiscard]] Position length(std::int32_t from, std::int32_t to) const {
    return tops_[to] - tops_[from];
  }

  /// For the line that holds a row's marker, with so many floats placed.
  [[nodiscard]] Cost line_cost(std::int32_t row, std::int32_t floats) const;
  /// For placing float `index` in a row.
  [[nodiscard]] Cost float_cost(std::int32_t row, std::int32_t index) const;

  /// The furthest row that the text can get to from `row`, in the cursor's column and those after.
  [[nodiscard]] std::int32_t reach(std::int32_t row, std::int32_t columns) const;
  /// The most columns that float `index` touches, and that any of the first `floats` does.
  [[nodiscard]] std::int32_t span(std::int32_t index) const { return floats_[index].span; }
  [[nodiscard]] std::int32_t widest_span(std::int32_t floats) const {
    return floats == 0 ? 1 : floats_[floats - 1].widest_so_far;
  }

 private:
  struct FloatFacts {
    Cost least_penalty = never;
    Cost least_penalty_astray = never;
    Length least_blocked = limits::length;  ///< 0 if anything can stand beside it
    std::int32_t span = 1;
    std::int32_t widest_so_far = 1;
  };

  [[nodiscard]] Cost least_parted(std::int32_t row, std::int32_t floats) const;
  [[nodiscard]] FloatFacts study(const Float& each) const;

  const Steps& steps_;
  std::vector<std::int32_t> markers_;
  std::vector<std::int32_t> row_of_;
  std::vector<Position> tops_{0};
  std::vector<FloatFacts> floats_;
};

}  // namespace flotilla::verify
