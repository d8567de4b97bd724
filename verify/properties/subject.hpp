// A problem under test, with what the oracles know of it.
#pragma once

#include <flotilla/problem.hpp>
#include <optional>
#include <string>

#include "verify/oracles/exhaustive.hpp"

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

  /// By exhaustive search if that is quick, or else by the plain A*.
  const Optimum& optimum();

 private:
  std::optional<Optimum> optimum_;
};

/// "cost 7 and style rank 1"
std::string describe(const Score& score);

}  // namespace flotilla::verify
