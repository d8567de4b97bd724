// Every algorithm behind one lookup: the engine's, the plain baselines, and "exec:COMMAND".
#pragma once

#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "verify/checker.hpp"

namespace flotilla::verify {

struct Run {
  Solution solution;
  Claims claims;  ///< someone else's solver may leave parts out
  /// Why there is no answer: a crash, garbage or an exception. The status is then `limit`. A run
  /// that only reaches a limit has no failure, and says so in `solution.stopped_by`.
  std::string failure;
};

/// The engine's algorithms, then the plain baselines, then the family "exec:COMMAND".
std::vector<Algorithm> solvers();

/// The row that a name such as "beam-512", "plain-sweep" or "exec:./mine" selects. The row of
/// "exec:" is not `exact`: such a run is exact if its status is `optimal`.
std::optional<Algorithm> find_solver(std::string_view name);

bool is_external(std::string_view name);

/// Safe to call from several threads. Throws InvalidProblem for a bad problem, and
/// std::invalid_argument for an unknown name; whatever else goes wrong is the run's `failure`.
/// The layout is not checked: pass it to `check`, with the run's claims.
Run run_solver(const Problem& problem, std::string_view name, const Options& options = {});

}  // namespace flotilla::verify
