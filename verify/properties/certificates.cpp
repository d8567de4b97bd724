#include "verify/properties/certificates.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/cases/dice.hpp"
#include "verify/certificate/judge.hpp"
#include "verify/certificate/rows.hpp"

namespace flotilla::verify {
namespace {

constexpr std::int64_t most_words_to_bisect = 24;

Proof counted_proof(Subject& subject, Score target, std::span<const Cut> cuts,
                    const Options& search) {
  // The proof has weaker bounds than the engine, and no mirror images or bundles.
  constexpr std::uint64_t least_work = 50'000;
  const std::uint64_t work =
      search.work_limit == 0 ? 0 : 4 * std::max(least_work, search.work_limit);
  // A search and two long proofs must end before the fuzzer takes the trial for hung.
  const Proof proof =
      subject.proof_of(target, cuts, {.time_limit = search.time_limit / 2, .work_limit = work});
  if (subject.on_proof) subject.on_proof(proof.outcome == Proof::Outcome::stopped);
  return proof;
}

/// The nearer a worse score is, the more easily it would pass. It follows from the score alone, so
/// algorithms that give the same cuts share a proof.
Score just_worse_than(Score score) {
  Dice dice(score.cost, score.style_rank);
  return dice.one_in(4) ? Score{score.cost + dice.between(1, 9), 0}
                        : Score{score.cost, score.style_rank + 1};
}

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

/// Varies the first cut. A low threshold lets the ghost win, and a high one the better layout. A
/// hole in the ghost leaves some between at which neither does, and halving the range cannot pass
/// over them.
template <class Attempt>
void bisect(std::span<Cut> cuts, const Attempt& attempt) {
  Cost& threshold = cuts.front().threshold;
  for (Cost least = 0, most = threshold; least <= most;) {
    threshold = least + (most - least) / 2;
    const Proof::Outcome outcome = attempt(cuts);
    if (outcome == Proof::Outcome::unproved) {
      least = threshold + 1;
    } else if (outcome == Proof::Outcome::refuted) {
      most = threshold - 1;
    } else {
      return;
    }
  }
}

}  // namespace

std::string certificate_holds(Subject& subject, const std::string& algorithm,
                              const Options& options) {
  const Problem& problem = subject.problem;
  const Solution& solution = subject.run_of(algorithm, options).solution;
  const formats::Certificate certificate = formats::parse_certificate(
      formats::certificate_to_json(formats::certificate_of(problem, solution)), "the certificate");
  const Score claim = claim_of(certificate);
  const Proof proof = counted_proof(subject, claim, certificate.cuts, options);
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
  const Solution& solution = subject.run_of(algorithm, options).solution;
  if (solution.status == Status::limit) return {};
  const Layout& layout = solution.layout;
  const std::vector<Cut> honest = formats::certificate_of(problem, solution).cuts;
  // A stopped run's layout may be far from the best, and one worse than that would never pass.
  const Score best = std::min(Score{layout.cost, layout.style_rank}, subject.optimum().most);
  const Score worse = just_worse_than(best);
  Dice dice(solution.stats.pushes, layout.cost);
  bool is_proved = false;
  const auto attempt = [&](std::span<const Cut> cuts) {
    const Proof::Outcome outcome = counted_proof(subject, worse, cuts, options).outcome;
    is_proved = is_proved || outcome == Proof::Outcome::proved;
    return outcome;
  };
  attempt(honest);
  const std::vector<Cut> changed = forged(problem, honest, layout.cost, dice);
  if (changed != honest) attempt(changed);
  if (Rows::apply_to(problem) && word_count(problem) <= most_words_to_bisect) {
    std::vector<Cut> cuts = random_cuts(problem, layout.cost, dice);
    for (Cut& cut : cuts) cut.threshold = worse.cost + 1;
    for (std::size_t first = 0; first < cuts.size(); ++first) {
      bisect(std::span(cuts).subspan(first, dice.one_in(2) ? 1 : cuts.size() - first), attempt);
    }
  }
  if (!is_proved) return {};
  return fmt::format("{} is proved optimal, but a layout has {}", describe(worse), describe(best));
}

}  // namespace flotilla::verify
