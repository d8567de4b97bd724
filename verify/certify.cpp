#include "verify/certify.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "formats/input_error.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/certificate/rows.hpp"
#include "verify/checker.hpp"
#include "verify/properties/subject.hpp"

namespace flotilla::verify {

void require_fit(const Problem& problem, const formats::Certificate& certificate,
                 const std::string& file) {
  if (const std::string digest = formats::problem_digest(problem);
      digest != certificate.problem_digest) {
    throw formats::InputError(file, "problem_digest",
                              fmt::format("it is for the problem '{}', and this one is '{}'",
                                          formats::printable(certificate.problem_digest), digest));
  }
  const auto index = first_misplaced(problem, certificate.cuts);
  if (!index) return;
  throw formats::InputError(
      file, fmt::format("cuts[{}].word", *index),
      Rows::apply_to(problem)
          ? fmt::format("no paragraph starts at word {}", certificate.cuts[*index].word)
          : "a problem with wordings, or with a distance that is not between tops, takes no cuts");
}

Score claim_of(const formats::Certificate& certificate) {
  return {certificate.lower_bound, certificate.style_rank.value_or(0)};
}

Audit audit_optimum(const Problem& problem, const Options& limits) {
  Audit audit{solve(problem, "sweep", limits)};
  if (audit.solution.status != Status::limit) {
    const Verdict verdict = check(problem, audit.solution.layout);
    if (!verdict.ok()) throw std::logic_error("sweep gave a wrong layout: " + verdict.fault);
  }
  if (audit.solution.status == Status::optimal) {
    const formats::Certificate certificate = formats::certificate_of(problem, audit.solution);
    audit.proof = prove(problem, claim_of(certificate), certificate.cuts, limits);
  } else {
    audit.proof = {.outcome = Proof::Outcome::stopped, .stopped_by = audit.solution.stopped_by};
  }
  return audit;
}

std::string describe_failure(const Proof& proof) {
  if (proof.outcome == Proof::Outcome::refuted) {
    return fmt::format("a layout with {} is allowed", describe(proof.reached));
  }
  if (proof.outcome == Proof::Outcome::unproved) {
    return fmt::format("its cuts give up layouts that might cost as little as {}",
                       proof.reached.cost);
  }
  if (proof.stopped_by == Stop::cancelled) return "the check was interrupted";
  return fmt::format("the check reached the {} limit", formats::enum_name(proof.stopped_by));
}

}  // namespace flotilla::verify
