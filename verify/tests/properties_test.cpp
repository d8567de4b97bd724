// The properties under RapidCheck. The seed is fixed; RC_PARAMS="seed=7 max_success=5000"
// overrides.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>

#include "formats/problem_file.hpp"
#include "verify/cases/dice.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/cases/shrink.hpp"
#include "verify/fuzz/answer_counts.hpp"
#include "verify/properties/lemmas.hpp"
#include "verify/properties/trials.hpp"

namespace flotilla {

void showValue(const Problem& problem, std::ostream& out) {
  out << formats::problem_to_json(problem);
}

namespace verify {
namespace {

rc::Gen<Problem> problems(bool extensions) {
  return [extensions](const rc::Random& random, int size) {
    const Scale scale = size < 90 ? Scale::tiny : Scale::small;
    return rc::shrinkable::shrinkRecur(
        random_problem(rc::Random(random).next(), 0, scale, extensions),
        [](const Problem& problem) { return rc::seq::fromContainer(simpler_problems(problem)); });
  };
}

class Property : public testing::TestWithParam<std::tuple<std::string, bool>> {};

TEST_P(Property, Holds) {
  setenv("RC_PARAMS", "seed=2007 max_success=100", 0);
  std::vector<Trial> trials = list_trials({}, {.work_limit = 20'000});
  std::erase_if(trials, [](const Trial& trial) { return trial.property != get<0>(GetParam()); });
  ASSERT_FALSE(trials.empty());
  // Some properties have hundreds of settings. A case gets a share, which stays as it shrinks.
  const std::uint32_t one_in = 1 + trials.size() / 40;
  ProofCounts proofs;
  EXPECT_TRUE(rc::check([&] {
    Dice dice(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
    const Problem problem = *problems(get<1>(GetParam()));
    Subject subject(problem);
    subject.on_proof = [&](bool was_stopped) {
      ++(was_stopped ? proofs.stopped : proofs.finished);
    };
    for (const Trial& trial : trials) {
      const std::string wrong = dice.one_in(one_in) ? trial.run(subject) : "";
      if (!wrong.empty()) RC_FAIL(trial.title() + ": " + wrong);
    }
  }));
  EXPECT_FALSE(proofs.has_too_many_stopped()) << proofs.stopped << " against " << proofs.finished;
}

TEST(Frontier, TellsAStepFromTheSameAfterAnEarlyEnd) {
  const Problem problem{
      .column = {2, 3, 0},
      .paragraphs = {{.height = 1, .widths = {0}},
                     {.height = 1, .widths = {1, 1}, .keep_with_next = 1},
                     {.height = 1, .widths = {0}, .keep_with_next = 1}},
      .floats = {{.width = 1, .height = 1, .styles = {Style::left}, .earliest = 1, .latest = 3}}};
  Subject subject(problem);
  EXPECT_EQ(frontier_decides_future(subject), "");
}

std::string test_name(const testing::TestParamInfo<Property::ParamType>& info) {
  std::string name = get<0>(info.param) + (get<1>(info.param) ? "_with_extensions" : "");
  std::erase(name, '-');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, Property,
                         testing::Combine(testing::Values("monotonic", "admissible", "frontier",
                                                          "agreement", "limits", "doubling",
                                                          "threads", "round-trip", "certificate",
                                                          "forgery", "lending", "ceiling"),
                                          testing::Bool()),
                         test_name);

}  // namespace
}  // namespace verify
}  // namespace flotilla
