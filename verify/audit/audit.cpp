#include "verify/audit/audit.hpp"

#include <stdexcept>

#include "verify/check/checker.hpp"

namespace flotilla::verify {

Audit audit_optimum(const Problem& problem, const Options& limits, std::optional<Score> target,
                    const std::function<void(double)>& on_proof_progress) {
  Audit audit{solve(problem, "sweep", limits)};
  const Solution& solution = audit.solution;
  audit.proof = {.outcome = Proof::Outcome::stopped, .stopped_by = solution.stopped_by};
  if (solution.status == Status::limit) return audit;
  const Verdict verdict = check(problem, solution.layout);
  if (!verdict.ok()) throw std::logic_error("sweep gave a wrong layout: " + verdict.fault);

  const Score found{solution.layout.cost, solution.layout.style_rank};
  if (target && found < *target) {
    audit.proof = {Proof::Outcome::refuted, found};
  } else if (solution.status == Status::optimal) {
    audit.proof = prove(problem, target.value_or(found),
                        formats::certificate_of(problem, solution).cuts, limits, on_proof_progress);
  }
  return audit;
}

}  // namespace flotilla::verify
