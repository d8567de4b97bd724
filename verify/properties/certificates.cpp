#include "verify/properties/certificates.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/certificate/judge.hpp"
#include "verify/certificate/rows.hpp"
#include "verify/properties/dice.hpp"

namespace flotilla::verify {
namespace {

/// The proof has weaker bounds than the engine, and no mirror images.
Options limits_for_proof(const Options& search) { return {.work_limit = 4 * search.work_limit}; }

std::vector<Cut> random_cuts(const Problem& problem, Cost cost, Dice& dice) {
  std::vector<Cut> cuts;
  std::int32_t word = 0;
  for (const Paragraph& paragraph : problem.paragraphs) {
    if (word > 0 && !dice.one_in(3)) cuts.push_back({word, Cost(dice.next() % (cost + 2))});
    word += std::ssize(paragraph.widths);
  }
  return cuts;
}

std::vector<Cost> random_surcharges(Cost cost, Dice& dice) {
  std::vector<Cost> charges(dice.between(0, 6));
  for (Cost& charge : charges) charge = Cost(dice.next() % (cost + 2));
  std::ranges::sort(charges);
  return charges;
}

std::vector<Cut> forged(const Problem& problem, std::vector<Cut> cuts, Cost cost, Dice& dice) {
  if (!Rows::apply_to(problem)) return {};
  switch (dice.between(0, 5)) {
    case 0:
      return random_cuts(problem, cost, dice);
    case 1:
      cuts.resize(dice.between(0, std::ssize(cuts)));
      break;
    case 2:
      for (Cut& cut : cuts) cut.threshold -= Cost(dice.next() % (cut.threshold + 1));
      break;
    case 3:
      for (Cut& cut : cuts) cut.threshold += dice.between(-2, 2);
      break;
    case 4:
      if (cuts.empty()) cuts = random_cuts(problem, cost, dice);
      for (Cut& cut : cuts) cut.surcharges = random_surcharges(cost, dice);
      break;
    default:
      std::erase_if(cuts, [&](const Cut&) { return dice.one_in(3); });
  }
  return cuts;
}

}  // namespace

std::string certificate_holds(Subject& subject, const std::string& algorithm,
                              const Options& options) {
  const Problem& problem = subject.problem;
  const Solution solution = run_solver(problem, algorithm, options).solution;
  const formats::Certificate certificate = formats::parse_certificate(
      formats::certificate_to_json(formats::certificate_of(problem, solution)), "the certificate");
  const Score claim = claim_of(certificate);
  const Proof proof = prove(problem, claim, certificate.cuts, limits_for_proof(options));
  if (proof.outcome == Proof::Outcome::stopped) return {};
  if (proof.outcome != Proof::Outcome::proved) {
    return fmt::format("its certificate claims {}, but {}", describe(claim),
                       describe_failure(proof));
  }
  if (claim <= subject.optimum().most) return {};
  return fmt::format("its certificate of {} is accepted, but a layout with {} is allowed",
                     describe(claim), describe(subject.optimum().most));
}

std::string forgery_fails(Subject& subject, const std::string& algorithm, const Options& options) {
  const Problem& problem = subject.problem;
  const Solution solution = run_solver(problem, algorithm, options).solution;
  if (solution.status == Status::limit) return {};
  const Layout& layout = solution.layout;
  const std::vector<Cut> honest = formats::certificate_of(problem, solution).cuts;
  Dice dice(solution.stats.pushes, layout.cost);
  // The nearer a worse score is, the more easily it would pass.
  const Score worse = dice.one_in(4) ? Score{layout.cost + dice.between(1, 9), 0}
                                     : Score{layout.cost, layout.style_rank + 1};
  for (const std::vector<Cut>& cuts : {honest, forged(problem, honest, layout.cost, dice)}) {
    if (prove(problem, worse, cuts, limits_for_proof(options)).outcome == Proof::Outcome::proved) {
      return fmt::format("{} is proved optimal with {} cuts, but a layout has {}", describe(worse),
                         cuts.size(), describe({layout.cost, layout.style_rank}));
    }
  }
  return {};
}

}  // namespace flotilla::verify
