// One run of one algorithm on one problem: a line of a results file.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace flotilla::bench {

/// What a report needs to know of a problem.
struct ProblemFacts {
  std::string name;  ///< unique within an experiment
  std::string digest;
  std::string document;  ///< the name without the variant
  std::string variant;   ///< the column size and rules that the experiment gave it, or empty
  bool synthetic = false;
  std::int64_t words = 0;
  std::int64_t floats = 0;
  double area_ratio = 0;  ///< the floats' area over the text's
};

/// As in flotilla::Options: 0 is no limit.
struct Limits {
  double seconds = 0;
  std::uint64_t bytes = 0;
  std::uint64_t expands = 0;
  int threads = 1;
  bool operator==(const Limits&) const = default;
};

struct Build {
  std::string commit;
  std::string compiler;
  std::string digest;  ///< of the program's file, which tells uncommitted edits and flags apart
  bool operator==(const Build&) const = default;
};

/// Every run of an experiment, so that a merge can name those that no file holds.
struct Plan {
  std::vector<std::string> problems;
  std::vector<std::string> algorithms;
  int repeats = 1;
  std::string command;
  bool operator==(const Plan&) const = default;
};

/// A problem's name, an algorithm and a repeat.
using RunKey = std::tuple<std::string, std::string, int>;

struct Result {
  ProblemFacts problem;
  std::string algorithm;
  std::string solver_digest;  ///< of the files that an "exec:" command names
  int repeat = 1;

  Status status = Status::limit;
  Stop stopped_by = Stop::none;
  std::optional<Cost> cost;
  std::optional<std::int64_t> style_rank;
  Cost lower_bound = 0;
  std::string failure;  ///< a crash, garbage, or the rule that the checker found broken
  std::string drawing;  ///< the layout's id in the drawings file, or empty

  Stats stats;
  double busy_seconds = 0;         ///< wall time, less the time spent waiting for a core
  std::uint64_t instructions = 0;  ///< 0 unless they were counted
  double started = 0;              ///< seconds since 1970

  Limits limits;
  Build build;
  std::string machine;
  std::optional<Plan> plan;  ///< on the first line that an experiment adds to a file

  /// Where it was read.
  std::string file;
  std::size_t line = 0;

  [[nodiscard]] RunKey key() const { return {problem.name, algorithm, repeat}; }
  [[nodiscard]] bool has_layout() const { return cost && failure.empty(); }
  [[nodiscard]] bool proved() const { return has_layout() && status == Status::optimal; }
  /// It came to its own end, with a layout.
  [[nodiscard]] bool finished() const {
    return proved() || (has_layout() && stopped_by == Stop::none);
  }
};

/// "sweep on arch", with the repeat if it is not the first.
std::string describe(const RunKey& run);
/// "optimal", "feasible", "time limit", "failed" and the like.
std::string describe_outcome(const Result& result);
std::string describe(const Limits& limits);
std::string describe(const Build& build);
/// "results.jsonl, line 7".
std::string describe_origin(const Result& result);

/// How the build or the limits of `result` differ from these, or nothing if they are the same.
std::optional<std::string> describe_mismatch(const Result& result, const Build& build,
                                             const Limits& limits);

}  // namespace flotilla::bench
