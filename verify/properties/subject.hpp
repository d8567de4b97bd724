// A problem under test, with what the oracles know of it.
#pragma once

#include <flotilla/problem.hpp>
#include <functional>
#include <optional>
#include <string>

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
  explicit Subject(const Problem& problem) : problem(problem) {}

  const Problem& problem;
  /// If it is set, it sees each run whose answer is judged.
  std::function<void(const std::string& algorithm, const Run&)> on_run;
  /// Likewise, each proof that a property asks of the checker. One that was stopped shows nothing.
  std::function<void(bool was_stopped)> on_proof;

  /// By exhaustive search if that is quick, or else by the plain A*, or by a certificate if it is
  /// long.
  const Optimum& optimum();

 private:
  std::optional<Optimum> optimum_;
};

}  // namespace flotilla::verify
