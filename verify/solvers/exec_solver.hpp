#pragma once

#include <string>
#include <string_view>

#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {

/// How a run's failure begins if the command never got as far as the problem.
inline constexpr std::string_view unstarted_failure = "the command did not start";

/// Runs someone else's solver: a problem file on its standard input, layouts on its output. All but
/// the last layout are checked here.
Run run_external(const Problem& problem, const std::string& command, const Options& options,
                 double cpu_limit, std::int32_t seed);

}  // namespace flotilla::verify
