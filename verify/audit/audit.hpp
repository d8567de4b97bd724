// Searches with the engine, checks what it finds, and hands its cuts to the checker's proof.
#pragma once

#include <functional>
#include <optional>

#include "verify/certificate/judge.hpp"

namespace flotilla::verify {

struct Audit {
  Solution solution;
  Proof proof;  ///< stopped, with the search's cause, if the search was

  [[nodiscard]] bool certifies_optimum() const { return proof.outcome == Proof::Outcome::proved; }
};

/// Proves `target`, which must be an allowed layout's, or else what the search finds. A target
/// that the search beats is refuted at once. `limits` hold for the search, and again for the proof.
/// Throws std::logic_error if the checker refuses the search's layout.
Audit audit_optimum(const Problem& problem, const Options& limits,
                    std::optional<Score> target = std::nullopt,
                    const std::function<void(double)>& on_proof_progress = {});

}  // namespace flotilla::verify
