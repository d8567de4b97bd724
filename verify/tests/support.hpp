#pragma once

#include <flotilla/problem.hpp>
#include <string>
#include <vector>

#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {

/// Columns 10 wide and 2 apart, and paragraphs 1 high with spaces of 1.
inline Problem columns_of(Length height, const std::vector<std::vector<Length>>& paragraphs,
                          std::vector<Float> floats = {}) {
  Problem problem{.column = {10, height, 2}, .min_line_width = 3, .floats = std::move(floats)};
  for (const auto& widths : paragraphs) {
    problem.paragraphs.push_back({.height = 1, .space = 1, .widths = widths});
  }
  return problem;
}

/// Words that take a line each, even beside a float 4 wide.
inline std::vector<Length> lines(int count) { return std::vector<Length>(count, 5); }

/// Every algorithm of ours, with each family at size 2.
inline std::vector<std::string> our_algorithms() {
  std::vector<std::string> names;
  for (const Algorithm& row : solvers()) {
    if (is_external(row.name)) continue;
    names.emplace_back(row.name);
    if (row.name.ends_with("-N")) names.back().back() = '2';
  }
  return names;
}

}  // namespace flotilla::verify
