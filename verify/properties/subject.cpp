#include "verify/properties/subject.hpp"

#include <algorithm>

#include "verify/audit/audit.hpp"
#include "verify/certificate/rows.hpp"
#include "verify/check/checker.hpp"
#include "verify/oracles/plain.hpp"

namespace flotilla::verify {
namespace {

constexpr std::int64_t most_words_to_exhaust = 80;
constexpr std::uint64_t exhaustive_steps = 20'000;
constexpr std::uint64_t astar_expansions = 50'000;
constexpr std::int64_t most_words_for_astar = 400;
constexpr std::uint64_t certificate_expansions = 1'000'000;

Score score_of(const Solution& solution) {
  return {solution.layout.cost, solution.layout.style_rank};
}

/// Any layout that passes the checker bounds the optimum, whoever found it. This beam is wider than
/// sweep's first, so a proof that wrongly accepts that one's layout is still found out.
Score best_of_beams(const Problem& problem) {
  const Score plain = score_of(plain_beam(problem, 16));
  const Solution wide = solve(problem, "beam-256");
  return check(problem, wide.layout).ok() ? std::min(plain, score_of(wide)) : plain;
}

/// The engine gives only hints, so a fault in it leaves the optimum unknown, and never wrong.
Optimum consult_certificate(const Problem& problem) {
  const Audit audit = audit_optimum(problem, {.work_limit = certificate_expansions});
  const Score found = score_of(audit.solution);
  if (audit.certifies_optimum()) return {found, found};
  return {{}, audit.proof.outcome == Proof::Outcome::refuted ? audit.proof.reached : found};
}

Optimum consult_oracles(const Problem& problem) {
  if (word_count(problem) > most_words_for_astar) return consult_certificate(problem);
  if (word_count(problem) <= most_words_to_exhaust) {
    if (const auto score = exhaustive_optimum(problem, exhaustive_steps)) return {*score, *score};
  }
  const Solution solution = plain_astar(problem, {.work_limit = astar_expansions});
  if (solution.status == Status::optimal) return {score_of(solution), score_of(solution)};
  return {{solution.lower_bound, 0}, best_of_beams(problem)};
}

}  // namespace

const Optimum& Subject::optimum() {
  if (!optimum_) optimum_ = consult_oracles(problem);
  return *optimum_;
}

const Run& Subject::run_of(const std::string& name, const Options& options) {
  // Where no cut is sound, none is drawn, and every seed makes the same search.
  const bool ignores_seed = name.starts_with("sweep-cuts-") && !Rows::apply_to(problem);
  const std::string algorithm = ignores_seed ? "sweep-cuts-1" : name;
  const RunKey key{
      algorithm,       options.time_limit,    options.memory_limit,           options.work_limit,
      options.threads, options.known_optimum, options.cancel.stop_requested()};
  if (const auto known = runs_.find(key); known != runs_.end()) return known->second;
  return runs_[key] = run_solver(problem, algorithm, options, 0, seed);
}

Proof Subject::proof_of(Score target, std::span<const Cut> cuts, const Options& limits) {
  for (const Attempt& attempt : attempts_) {
    if (attempt.target == target && attempt.work_limit == limits.work_limit &&
        std::ranges::equal(attempt.cuts, cuts)) {
      return attempt.proof;
    }
  }
  const Proof proof = prove(problem, target, cuts, limits);
  attempts_.push_back({target, {cuts.begin(), cuts.end()}, limits.work_limit, proof});
  return proof;
}

}  // namespace flotilla::verify
