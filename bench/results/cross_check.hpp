// What the runs on one problem must agree about.
#pragma once

#include <string>
#include <vector>

#include "bench/results/grid.hpp"

namespace flotilla::bench {

/// A sentence for each run that failed, each pair of proofs that differ, each layout that beats a
/// proof or a lower bound, each run that contradicts what is known of a built-in problem, and each
/// repeat that did not do what the others did.
std::vector<std::string> cross_check(const Grid& grid);

}  // namespace flotilla::bench
