#pragma once

#include <gtest/gtest.h>

#include "verify/oracles/plain.hpp"
#include "verify/tests/support.hpp"

namespace flotilla::verify {

/// Every algorithm must give a checked layout, and the exact ones must agree. Returns sweep's.
inline Layout optimum(const Problem& problem) {
  const Layout reference = plain_astar(problem).layout;
  for (const std::string& name : our_algorithms()) {
    SCOPED_TRACE(name);
    const Run run = run_solver(problem, name);
    const Layout& layout = run.solution.layout;
    EXPECT_EQ(run.failure, "");
    EXPECT_EQ(check(problem, layout).fault, "");
    EXPECT_GE(layout.cost, reference.cost);
    if (!find_solver(name)->exact) continue;
    EXPECT_EQ(layout.cost, reference.cost);
    EXPECT_EQ(layout.style_rank, reference.style_rank);
  }
  return solve(problem).layout;
}

}  // namespace flotilla::verify
