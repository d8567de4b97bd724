// Running an algorithm on a problem. Everything here is safe to call from several threads at once.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <flotilla/problem.hpp>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

namespace flotilla {

enum class Status : std::uint8_t {
  optimal,   ///< proved to have the least cost, and then the least style rank
  feasible,  ///< allowed, with no proof
  limit,     ///< stopped with no layout
};

/// What ended a run early.
enum class Stop : std::uint8_t { none, time, memory, work, cancelled };

struct Progress {
  std::uint64_t expands = 0;
  Cost lower_bound = 0;
  std::optional<Cost> best_cost;
};

/// A limit of 0 is no limit.
struct Options {
  double time_limit = 0;           ///< seconds of wall time
  std::uint64_t memory_limit = 0;  ///< bytes of search state, as `Stats::peak_bytes` counts them
  std::uint64_t work_limit = 0;    ///< expansions, so a run that it stops is still repeatable
  int threads = 1;                 ///< for `sweep`; 0 means all cores
  /// The optimal cost, for the oracle algorithms. Without it they first run `sweep`, uncharged.
  std::optional<Cost> known_optimum;
  std::stop_token cancel;
  /// Called for each better layout, and now and then during a long search, never by two threads at
  /// once.
  std::function<void(const Progress&)> on_progress;
  /// Given each better layout as it is found, likewise.
  std::function<void(const Layout&, const Progress&)> on_layout = {};
  /// Called about every 20 ms, likewise, so that a caller can look for a reason to cancel with no
  /// thread of its own.
  std::function<void()> on_poll = {};
};

/// Counted as in the paper's Tables 3 and 4.
struct Stats {
  std::uint64_t pushes = 0;   ///< partial layouts queued
  std::uint64_t pops = 0;     ///< those that left a queue
  std::uint64_t expands = 0;  ///< those that were new, and so were extended
  double seconds = 0;
  std::uint64_t peak_bytes = 0;
};

/// A hint for a proof: before `word`, a layout may be given up once it is sure to have paid
/// `threshold` by then. docs/certificates.md says how a checker uses it.
struct Cut {
  std::int32_t word = 0;
  Cost threshold = 0;
  /// What counts as paid besides, with 1, 2, ... floats ahead of their references. The last holds
  /// for any more. They must not fall. If there are none, the checker takes its default.
  std::vector<Cost> surcharges = {};
  bool operator==(const Cut&) const = default;
};

struct Solution {
  Status status = Status::limit;
  Stop stopped_by = Stop::none;
  Layout layout;         ///< empty if the status is `limit`
  Cost lower_bound = 0;  ///< no allowed layout costs less
  Stats stats;
  std::vector<Cut> cuts = {};  ///< those with which `sweep` proved `lower_bound`
};

struct Algorithm {
  std::string_view name;  ///< a family's name ends in "-N", as in "beam-N"
  std::string_view summary;
  bool exact = false;
  bool needs_optimum = false;  ///< reads `Options::known_optimum`
};

std::vector<Algorithm> algorithms();

/// The algorithm that a name such as "astar-r" or "beam-512" selects.
std::optional<Algorithm> find_algorithm(std::string_view name);

/// Throws InvalidProblem for a bad problem, and std::invalid_argument for an unknown algorithm.
Solution solve(const Problem& problem, std::string_view algorithm = "sweep",
               const Options& options = {});

}  // namespace flotilla
