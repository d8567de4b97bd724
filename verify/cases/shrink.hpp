#pragma once

#include <flotilla/problem.hpp>
#include <vector>

namespace flotilla::verify {

/// Valid problems one step simpler than `problem`, the boldest steps first. Each has fewer parts or
/// smaller numbers, so no chain of them goes on for ever.
std::vector<Problem> simpler_problems(const Problem& problem);

}  // namespace flotilla::verify
