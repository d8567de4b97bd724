#pragma once

#include <gtest/gtest.h>

#include <flotilla/solve.hpp>
#include <string>
#include <vector>

#include "verify/check/checker.hpp"

namespace flotilla {

/// The engine's algorithms, with each family at size 3.
inline std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : algorithms()) {
    names.emplace_back(algorithm.name);
    if (algorithm.name.ends_with("-N")) names.back().back() = '3';
  }
  return names;
}

inline Solution solve_and_check(const Problem& problem, const std::string& algorithm,
                                const Options& options = {}) {
  Solution solution = solve(problem, algorithm, options);
  EXPECT_NE(solution.status, Status::limit) << algorithm;
  EXPECT_EQ(verify::check(problem, solution.layout).fault, "") << algorithm;
  return solution;
}

}  // namespace flotilla
