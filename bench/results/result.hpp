// One run of one algorithm on one problem: a line of a results file.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "verify/solvers/solvers.hpp"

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
  double area_ratio = 0;         ///< the floats' area over the text's
  std::string kind;              ///< of document, from the problem's `meta`; or empty
  std::int64_t line_height = 0;  ///< of its body text, or 0 if that was not recorded
  std::string stands_for;        ///< the paper's document to whose row of Table 1 it was generated
};

/// As in flotilla::Options: 0 is no limit.
struct Limits {
  double seconds = 0;
  std::uint64_t bytes = 0;
  std::uint64_t expands = 0;
  int threads = 1;
  double cpu_seconds = 0;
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

/// What our own search found, to test the claims of someone else's solver. The optimum lies from
/// `lower_bound` to `cost`.
struct Reference {
  Cost lower_bound = 0;
  std::optional<Cost> cost;
  std::optional<std::int64_t> style_rank;  ///< the optimum's, if that was proved
  bool certified = false;                  ///< a certificate of that optimum was checked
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

  double cpu_seconds = 0;  ///< 0 if it could not be told from that of other runs
  std::vector<verify::Improvement> improvements;
  int jobs = 0;  ///< how many runs were made at once; 0 if that was not recorded

  /// The rest are for someone else's solver, and are as in verify::Run.
  std::string command;
  double start_up_seconds = 0;
  double search_seconds = 0;
  std::optional<std::string> unsupported;
  std::string remark;
  std::string log;  ///< what the names of its log files start with, or empty
  std::optional<Reference> reference;
  std::optional<std::int32_t> seed;
  verify::Counters counters;

  /// Whether it is someone else's solver. Early files gave the command only in the name.
  [[nodiscard]] bool outside() const { return !command.empty() || verify::is_external(algorithm); }
  [[nodiscard]] RunKey key() const { return {problem.name, algorithm, repeat}; }
  [[nodiscard]] bool has_layout() const { return cost && failure.empty(); }
  [[nodiscard]] bool proved() const { return has_layout() && status == Status::optimal; }
  /// It came to its own end, with a layout.
  [[nodiscard]] bool finished() const {
    return proved() || (has_layout() && stopped_by == Stop::none);
  }
};

/// The field of `stats` that has this name in a results file, if the run gave one.
std::optional<double> stat_of(const Result& run, const std::string& name);
/// The names of those that the suite itself measures, or that every layout file has.
const std::vector<std::string>& standard_stats();

/// "sweep @4", for an experiment that runs an algorithm with several counts of threads.
std::string with_threads(const std::string& algorithm, int threads);
/// "sweep" for "sweep #2" or "sweep @4 #2".
std::string without_marks(const std::string& algorithm);
/// "sweep" for "sweep #2".
std::string without_label(const std::string& algorithm);
/// The row of the table of algorithms, unless the solver is someone else's.
std::optional<Algorithm> our_algorithm(const Result& result);

/// "sweep on arch", with the repeat if it is not the first.
std::string describe(const RunKey& run);
/// "optimal", "feasible", "time limit", "failed" and the like.
std::string describe_outcome(const Result& result);
std::string describe(const Limits& limits);
std::string describe(const Build& build);
/// "results.jsonl, line 7".
std::string describe_origin(const Result& result);

/// How the build or the limits of `result` differ from those of `other`, or nothing if they are the
/// same. The threads of an algorithm that is named by them may differ.
std::optional<std::string> describe_mismatch(const Result& result, const Result& other);

}  // namespace flotilla::bench
