#pragma once

#include <string>

#include "bench/results/merge.hpp"

namespace flotilla::bench {

/// The commit that a CI server says it is building; or else that of the working folder's
/// repository; or else Flotilla's own, if only its algorithms were run; or else "unknown".
std::string commit_under_test(const ResultSet& results);

}  // namespace flotilla::bench
