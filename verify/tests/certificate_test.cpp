#include <gtest/gtest.h>

#include "corpora/builtin.hpp"
#include "corpora/known_bounds.hpp"
#include "formats/problem_file.hpp"
#include "verify/audit/audit.hpp"
#include "verify/fuzz/fuzzer.hpp"
#include "verify/oracles/exhaustive.hpp"
#include "verify/properties/certificates.hpp"
#include "verify/tests/support.hpp"

namespace flotilla::verify {
namespace {

using enum Proof::Outcome;

/// Two floats that fill the column are referred to by one word, so one must stand 2 away.
Problem two_floats() {
  const Float wide{10, 2, 5, {Style::column}};
  return columns_of(6, {lines(4), lines(4), lines(8)}, {wide, wide});
}

Score optimum_of(const Problem& problem) { return exhaustive_optimum(problem, 1'000'000).value(); }

TEST(Proof, ProvesTheOptimumAndNoMore) {
  const Problem problem = two_floats();
  const Score best = optimum_of(problem);
  ASSERT_GT(best.cost, 0);
  EXPECT_EQ(prove(problem, best, {}, {}).outcome, proved);
  const Proof too_much = prove(problem, {best.cost, best.style_rank + 1}, {}, {});
  EXPECT_EQ(too_much.outcome, refuted);
  EXPECT_EQ(too_much.reached, best);
}

TEST(Proof, AThresholdThatIsTooLowFailsToProve) {
  const Problem problem = two_floats();
  const Score best = optimum_of(problem);
  EXPECT_EQ(prove(problem, best, std::array{Cut{8, best.cost + 1}}, {}).outcome, proved);
  ASSERT_EQ(best.cost, 4);  // as in the example of docs/certificates.md
  EXPECT_EQ(prove(problem, best, std::array{Cut{8, 4}}, {}).outcome, proved);
  EXPECT_EQ(prove(problem, best, std::array{Cut{8, 3}}, {}).outcome, unproved);
  EXPECT_EQ(prove(problem, best, std::array{Cut{8, 0}}, {}).outcome, unproved);
}

// A ghost that could take such a shape, for less, would beat a layout that is optimal.
TEST(Proof, LeavesOutAShapeThatFitsNoPage) {
  const Problem problem{
      .column = {1, 6, 0},
      .paragraphs = {{.height = 1, .widths = {0}}, {.height = 2, .widths = {0, 1, 1, 1, 1, 0}}},
      .floats =
          {{.width = 2, .height = 1, .ref = 5, .styles = {Style::left}, .sizes = {{1, 2, 2}}}},
      .rules = {.page_columns = 1}};
  ASSERT_EQ(optimum_of(problem).cost, 4);
  EXPECT_EQ(prove(problem, {4, 0}, std::array{Cut{1, 1}}, {}).outcome, proved);
}

TEST(Proof, RefusesMisplacedCuts) {
  Problem problem = two_floats();
  const auto misplaced = [&](const std::vector<Cut>& cuts) {
    return first_misplaced(problem, cuts);
  };
  EXPECT_EQ(misplaced({{4}, {8}}), std::nullopt);
  EXPECT_EQ(misplaced({{0}}), 0U);
  EXPECT_EQ(misplaced({{4}, {5}}), 1U);
  EXPECT_EQ(misplaced({{8}, {4}}), 1U);
  EXPECT_EQ(misplaced({{4}, {4}}), 1U);
  EXPECT_EQ(misplaced({{16}}), 0U);
  EXPECT_THROW(prove(problem, {}, std::array{Cut{5, 0}}, {}), std::invalid_argument);
  problem.rules.straight_distance = true;
  EXPECT_EQ(misplaced({{4}}), 0U);
}

TEST(Proof, TakesACutsOwnSurchargesUnlessTheyFall) {
  const Problem problem = two_floats();
  const Score best = optimum_of(problem);
  const auto outcome = [&](std::vector<Cost> surcharges) {
    return prove(problem, best, std::array{Cut{4, best.cost + 1, std::move(surcharges)}}, {})
        .outcome;
  };
  EXPECT_EQ(outcome({0}), proved);
  // A ghost is let off what is charged, so too much lets it win.
  EXPECT_EQ(outcome({100}), unproved);
  EXPECT_THROW(outcome({2, 1}), std::invalid_argument);
  EXPECT_THROW(outcome({-1}), std::invalid_argument);
}

// `validate` refuses this problem, but the checker does not lean on that.
TEST(CheckedSums, RefuseACostThatWraps) {
  constexpr Length height = limits::length;
  Problem problem{.column = {1, height, 0}, .rules = {.short_column_penalty = height}};
  Layout layout;
  for (std::int32_t k = 0; k < 1 << 17; ++k) {
    problem.paragraphs.push_back({.height = height / 2, .widths = {1}});
    problem.paragraphs.push_back({.height = 1, .widths = {1}, .keep_with_next = 1});
    problem.paragraphs.push_back({.height = height - 1, .widths = {1}});
    layout.lines.push_back({2 * k, 0, 3 * k, 1});
    layout.lines.push_back({2 * k + 1, 0, 3 * k + 1, 1, true});
    layout.lines.push_back({2 * k + 1, 1, 3 * k + 2, 1});
  }
  EXPECT_EQ(check(problem, layout, {.boxes = false}).fault,
            "a sum of costs does not fit in 64 bits");
  EXPECT_THROW(validate(problem), InvalidProblem);
}

TEST(Proof, StopsAtEachLimit) {
  const Problem problem = corpora::builtin_problem("trager");
  const Score far{1'000'000, 0};
  std::stop_source cancelled;
  cancelled.request_stop();
  EXPECT_EQ(prove(problem, far, {}, {.work_limit = 100}).stopped_by, Stop::work);
  EXPECT_EQ(prove(problem, far, {}, {.memory_limit = 1000}).stopped_by, Stop::memory);
  EXPECT_EQ(prove(problem, far, {}, {.time_limit = 1e-9}).stopped_by, Stop::time);
  EXPECT_EQ(prove(problem, far, {}, {.cancel = cancelled.get_token()}).outcome, stopped);
}

TEST(Certificate, BearsOutASampleOfTheCorpus) {
  for (const char* name : {"trager", "us-president", "chess-window", "debian-install-ru-a4"}) {
    const Problem problem = corpora::builtin_problem(name);
    const Audit audit = audit_optimum(problem, {});
    EXPECT_TRUE(audit.certifies_optimum()) << name << ": " << describe_failure(audit.proof);
    const auto known = corpora::known_bounds(formats::problem_digest(problem)).value();
    EXPECT_EQ(audit.solution.layout.cost, known.cost) << name;
  }
}

TEST(Certificate, OfAStoppedRunProvesItsBound) {
  const Problem problem = corpora::builtin_problem("povray-reference");
  const Solution solution = solve(problem, "sweep", {.work_limit = 3'000'000});
  ASSERT_EQ(solution.status, Status::feasible);
  const formats::Certificate certificate = formats::certificate_of(problem, solution);
  EXPECT_GT(certificate.lower_bound, 0);
  EXPECT_FALSE(certificate.cuts.empty());
  EXPECT_EQ(prove(problem, claim_of(certificate), certificate.cuts, {}).outcome, proved);
}

TEST(Certificate, StoppedProofsAreCountedApart) {
  const Problem problem = corpora::builtin_problem("arch");
  Subject subject(problem);
  ProofCounts proofs;
  subject.on_proof = [&](bool was_stopped) { ++(was_stopped ? proofs.stopped : proofs.finished); };
  // Greedy's cost leaves so much slack that no proof ends within the limit.
  for (int round = 0; round < 3; ++round)
    EXPECT_EQ(forgery_fails(subject, "greedy", {.work_limit = 50'000}), "");
  EXPECT_GE(proofs.stopped, 3U);
  EXPECT_TRUE(proofs.has_too_many_stopped());
  proofs.finished = 100 * proofs.stopped;
  EXPECT_FALSE(proofs.has_too_many_stopped());
}

TEST(Certificate, IsTheOracleOfLongProblems) {
  const FuzzTally tally =
      fuzz({.cases = 2, .scale = Scale::large, .limits = {.work_limit = 200'000}});
  EXPECT_EQ(tally.failures, 0);
  EXPECT_GT(tally.answers.at("").proofs, 0U);
}

}  // namespace
}  // namespace flotilla::verify
