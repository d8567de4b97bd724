// A problem under test, with what the oracles know of it.
#pragma once

#include <flotilla/problem.hpp>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "verify/certificate/proof.hpp"
#include "verify/oracles/exhaustive.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::verify {

/// The optimum lies between these. They are equal unless the problem is too hard for the oracles.
struct Optimum {
  Score least;
  Score most;
  [[nodiscard]] bool known() const { return least == most; }
};

class Subject {
 public:
  explicit Subject(const Problem& problem, std::int32_t seed = 1) : problem(problem), seed(seed) {}

  const Problem& problem;
  const std::int32_t seed;  ///< for someone else's solver
  /// If it is set, it sees each run whose answer is judged.
  std::function<void(const std::string& algorithm, const Run&)> on_run;
  /// Likewise, each proof that a property asks of the checker. One that was stopped shows nothing.
  std::function<void(bool was_stopped)> on_proof;

  /// By exhaustive search if that is quick, or else by the plain A*, or by a certificate if it is
  /// long.
  const Optimum& optimum();

  /// Many trials ask for the same run, or the same proof, so each is made once.
  const Run& run_of(const std::string& name, const Options& options);
  Proof proof_of(Score target, std::span<const Cut> cuts, const Options& limits);

 private:
  /// The algorithm, and each of its options that a trial sets.
  using RunKey =
      std::tuple<std::string, double, std::uint64_t, std::uint64_t, int, std::optional<Cost>, bool>;
  struct Attempt {
    Score target;
    std::vector<Cut> cuts;
    std::uint64_t work_limit;
    Proof proof;
  };

  std::optional<Optimum> optimum_;
  std::map<RunKey, Run> runs_;
  std::vector<Attempt> attempts_;
};

}  // namespace flotilla::verify
