#include "verify/certificate/judge.hpp"

#include <gmock/gmock.h>

#include "formats/input_error.hpp"
#include "verify/tests/support.hpp"

namespace flotilla::verify {
namespace {

using Finding = Judgement::Finding;
using testing::HasSubstr;
using testing::ThrowsMessage;

auto finds(Finding finding, const std::string& phrase) {
  return testing::FieldsAre(finding, HasSubstr(phrase), testing::_);
}

class Judging : public testing::Test {
 protected:
  Judgement on_certificate(const Solution& solution, const Options& limits = {}) const {
    return Judge(problem, {"", solution}, "mine").on_certificate(certificate, limits);
  }

  const Float wide{10, 2, 5, {Style::column}};
  const Problem problem = columns_of(6, {lines(4), lines(4), lines(8)}, {wide, wide, wide});
  Solution best = solve(problem);
  const Solution worse = solve(problem, "greedy");
  formats::Certificate certificate = formats::certificate_of(problem, best);
};

TEST_F(Judging, NamesTheRuleThatALayoutBreaks) {
  const auto rule_of = [&](const Solution& solution) {
    return Judge(problem, {"", solution}, "mine").on_rules().rule;
  };
  EXPECT_EQ(rule_of(best), "");
  EXPECT_EQ(rule_of({}), "status");
  ++best.lower_bound;
  EXPECT_EQ(rule_of(best), "lower-bound");
  ++best.layout.cost;
  EXPECT_EQ(rule_of(best), "cost");
}

TEST_F(Judging, ACertificateProvesOnlyTheOptimum) {
  ASSERT_GT(worse.layout.cost, best.layout.cost);
  EXPECT_THAT(on_certificate(best), finds(Finding::passed, "certified optimal"));
  EXPECT_THAT(on_certificate(worse), finds(Finding::failed, "for a better one"));
  certificate.style_rank.reset();
  EXPECT_THAT(on_certificate(worse), finds(Finding::open, "only a lower bound"));
  certificate.lower_bound = worse.layout.cost;
  EXPECT_THAT(on_certificate(best), finds(Finding::failed, "the certificate is false"));
  EXPECT_THAT(on_certificate(worse), finds(Finding::failed, "is not optimal"));
}

TEST_F(Judging, BadOrLostCutsProveNothing) {
  certificate.cuts = {{8, 3}};
  EXPECT_THAT(on_certificate(best), finds(Finding::failed, "as little as"));
  certificate.cuts.clear();
  certificate.cuts_made = 2;
  EXPECT_THAT(on_certificate(best, {.work_limit = 1}),
              finds(Finding::open, "lost 2 of its 2 cuts"));
}

TEST_F(Judging, ACertificateMustFitItsProblem) {
  const auto fit = [&] { require_fit(problem, certificate, "mine"); };
  EXPECT_NO_THROW(fit());
  certificate.cuts = {{5, 0}};
  EXPECT_THAT(fit, ThrowsMessage<formats::InputError>(HasSubstr("cuts[0].word")));
  certificate.problem_digest = "0";
  EXPECT_THAT(fit, ThrowsMessage<formats::InputError>(HasSubstr("problem_digest")));
}

}  // namespace
}  // namespace flotilla::verify
