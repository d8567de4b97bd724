// Every algorithm behind one lookup: the engine's, the plain baselines, and "exec:COMMAND".
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "verify/check/checker.hpp"

namespace flotilla::verify {

/// How a run's failure begins if it gave a layout that breaks a rule.
inline constexpr std::string_view refused_failure = "the checker refuses its layout";

/// From then on, the run had a layout of this cost.
struct Improvement {
  double seconds = 0;
  Cost cost = 0;
};

/// In seconds, and 0 where they are not known. `Stats::seconds` is the wall time: of our search, or
/// of someone else's whole process.
struct Times {
  double cpu = 0;  ///< over all its threads and processes
  /// The rest are for someone else's solver.
  double busy = 0;      ///< the wall time, less the wait for a core
  double start_up = 0;  ///< until it began to read the problem
  double search = 0;    ///< by its own account
};

/// The numbers in a solver's `stats` that are its own, by name.
using Counters = std::map<std::string, double>;

/// A seed fits a C `int`, which any language's generator takes.
inline constexpr std::int32_t largest_seed = 0x7fffffff;

/// The seed of run `number` in a series. Those of one series all differ.
std::int32_t solver_seed(std::uint64_t series, std::uint64_t number);

struct Run {
  Solution solution;
  Claims claims;  ///< someone else's solver may leave parts out
  /// Why there is no answer: a crash, garbage or an exception. The status is then `limit`. A run
  /// that only reaches a limit has no failure, and says so in `solution.stopped_by`.
  std::string failure;
  std::vector<Improvement> improvements;
  Times times;

  /// The rest are for someone else's solver.
  std::optional<std::string> unsupported;  ///< its reason, if the problem is beyond it
  std::string remark;                      ///< on output of its that could not be used
  std::string output;                      ///< both as `clipped` leaves them
  std::string errors;
  Counters counters;

  /// Adds to the improvements, if it is one.
  void note_layout(double seconds, Cost cost);
};

/// The engine's algorithms, then the plain baselines, then the family "exec:COMMAND".
std::vector<Algorithm> solvers();

/// The row that a name such as "beam-512", "plain-sweep" or "exec:./mine" selects. The row of
/// "exec:" is not `exact`: such a run is exact if its status is `optimal`.
std::optional<Algorithm> find_solver(std::string_view name);

/// Whether it is "exec:COMMAND" or "NAME=exec:COMMAND".
bool is_external(std::string_view name);
/// The NAME of "NAME=exec:COMMAND". Any other algorithm is called what it is.
std::string short_name(std::string_view name);
/// The COMMAND, or "" for one of ours.
std::string command_of(std::string_view name);

/// Safe to call from several threads. Throws InvalidProblem for a bad problem, and
/// std::invalid_argument for an unknown name; whatever else goes wrong is the run's `failure`.
/// The layout is not checked: pass it to `check`, with the run's claims.
/// A run that reaches `cpu_limit`, in seconds, is stopped by `time`; see CpuMeter for its terms.
/// Only someone else's solver is given the seed, since ours draw nothing at random.
Run run_solver(const Problem& problem, std::string_view name, const Options& options = {},
               double cpu_limit = 0, std::int32_t seed = 1);

}  // namespace flotilla::verify
