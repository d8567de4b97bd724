#include "verify/certificate/judge.hpp"

#include <fmt/core.h>

#include "formats/input_error.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/certificate/rows.hpp"
#include "verify/check/checker.hpp"

namespace flotilla::verify {

using Finding = Judgement::Finding;

namespace {

/// Without its cuts, the proof of a book grows with the square of its length. So it gets only work
/// in proportion to that length.
std::uint64_t work_for_lost_cuts(const Problem& problem) {
  return 1'000'000 + 200 * word_count(problem);
}

}  // namespace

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

Judge::Judge(const Problem& problem, const formats::LayoutFile& file, std::string name)
    : problem_(problem), name_(std::move(name)), has_style_rank_(file.has_style_rank) {
  const Solution& solution = file.solution;
  if (solution.status == Status::limit) {
    break_rule("status", "the file's status is 'limit', so it holds no layout");
    return;
  }
  const Verdict verdict = check(problem, solution.layout, {file.has_style_rank, file.has_boxes});
  score_ = {verdict.cost.total(), verdict.style_rank};
  if (!verdict.ok()) {
    break_rule(verdict.rule, verdict.fault);
  } else if (solution.lower_bound > score_.cost) {
    break_rule("lower-bound", fmt::format("the lower bound of {} is above the layout's cost of {}",
                                          solution.lower_bound, score_.cost));
  }
}

void Judge::break_rule(const std::string& rule, const std::string& fault) {
  broken_ = {Finding::failed, fmt::format("{}: fails the rule '{}': {}", name_, rule, fault), rule};
}

Judgement Judge::on_rules() const {
  return broken_.value_or(
      Judgement{Finding::passed, "ok: the layout is allowed, with " + describe(score_)});
}

Score Judge::target() const { return {score_.cost, has_style_rank_ ? score_.style_rank : 0}; }

Judgement Judge::on_certificate(const formats::Certificate& certificate, Options limits,
                                const std::function<void(double)>& on_progress) const {
  const std::int64_t lost = certificate.cuts_made - std::ssize(certificate.cuts);
  if (lost > 0 && limits.work_limit == 0) limits.work_limit = work_for_lost_cuts(problem_);
  const auto proof_of = [&](Score score) {
    return prove(problem_, score, certificate.cuts, limits, on_progress);
  };
  const auto on_proof = [&](const Proof& proof) {
    Judgement judgement = this->on_proof(proof);
    if (lost > 0 && proof.stopped_by == Stop::work) {
      judgement.line += fmt::format(" of {}. The certificate has lost {} of its {} cuts",
                                    limits.work_limit, lost, certificate.cuts_made);
    }
    return judgement;
  };
  const Score claim = claim_of(certificate);
  if (claim > score_) {
    return allowed_but(Finding::failed,
                       "the certificate is false, as it claims at least " + describe(claim));
  }
  if (claim >= target() || (!certificate.style_rank && claim.cost == score_.cost)) {
    return on_proof(proof_of(target()));
  }
  if (certificate.style_rank) {
    return allowed_but(Finding::failed,
                       "the certificate is for a better one, with " + describe(claim));
  }
  const Proof proof = proof_of(claim);
  if (proof.outcome != Proof::Outcome::proved) return on_proof(proof);
  return allowed_but(Finding::open,
                     fmt::format("the certificate proves only a lower bound of {}", claim.cost));
}

Judgement Judge::on_proof(const Proof& proof) const {
  switch (proof.outcome) {
    case Proof::Outcome::proved:
      return {Finding::passed,
              "ok: the layout is allowed and certified optimal, with " +
                  (has_style_rank_
                       ? describe(score_)
                       : fmt::format("cost {}; it gives no style rank, so that was not judged",
                                     score_.cost))};
    case Proof::Outcome::refuted:
      return allowed_but(Finding::failed, "is not optimal: " + describe_failure(proof));
    case Proof::Outcome::unproved:
      return allowed_but(Finding::failed,
                         "the certificate does not prove it: " + describe_failure(proof));
    default:
      return allowed_but(Finding::open,
                         "whether it is optimal is left open: " + describe_failure(proof));
  }
}

Judgement Judge::allowed_but(Finding finding, const std::string& clause) const {
  return {finding, fmt::format("{}: is allowed, with {}, but {}", name_, describe(score_), clause)};
}

}  // namespace flotilla::verify
