// Runs the properties on random problems, and shrinks those that fail.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "verify/cases/model_part.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/fuzz/answer_counts.hpp"

namespace flotilla::verify {

/// What the algorithm gave in the very run that failed, which another run might not repeat. Each
/// part may be empty.
struct Exhibits {
  std::string layout_file;
  std::string output;
  std::string errors;
};

struct Counterexample {
  Problem problem;
  std::string property;
  std::string algorithm;  ///< empty for a property of the model
  std::string title;      ///< the two together, with any setting
  std::string symptom;
  std::uint64_t case_number = 0;
  double found_after = 0;  ///< seconds
  Exhibits exhibits;
  std::int32_t solver_seed = 1;
};

struct FuzzPlan {
  std::uint64_t seed = 1;
  std::uint64_t cases = std::numeric_limits<std::int64_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
  Scale scale = Scale::mixed;
  bool extensions = false;
  std::vector<std::string> algorithms;  ///< empty for all of ours, and the model's properties
  /// For each run. To reach the time limit is to hang, but for someone else's solver on a problem
  /// that is not tiny. The work limit only cuts a hard case short.
  Options limits{.time_limit = 5, .work_limit = 200'000};
  int jobs = 1;
  int most_failures = 5;
  std::stop_token cancel;
  std::function<void(std::uint64_t cases, double seconds)> on_progress;
  /// Called once for each different shrunk problem.
  std::function<void(const Counterexample&)> on_failure;
  ModelParts parts;  ///< that every problem keeps to, shrunk or not
};

struct FuzzTally {
  std::uint64_t cases = 0;
  int failures = 0;
  double seconds = 0;
  std::map<std::string, AnswerCounts> answers;  ///< by algorithm, or under "" for all of ours
  ProofCounts proofs;
};

/// A seed gives the same cases and counterexamples with any number of jobs. It forks, so no other
/// thread may be solving. Throws InputError if someone else's solver does not start.
FuzzTally fuzz(const FuzzPlan& plan);

/// Runs all of the plan's trials on one problem, up to the first failure, which is not shrunk.
/// The plan's seed is then the one that someone else's solver gets.
FuzzTally replay(const Problem& problem, const FuzzPlan& plan);

}  // namespace flotilla::verify
