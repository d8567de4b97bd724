// The real corpus, and what is known of the built-in problems.
#include "corpora/real.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "corpora/builtin.hpp"
#include "corpora/known_bounds.hpp"
#include "corpora/known_optima.hpp"
#include "formats/files.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::corpora {
namespace {

using testing::HasSubstr;
using testing::Optional;

constexpr const char* real_folder = FLOTILLA_SOURCE_DIR "/corpora/problems/real";

TEST(Real, EachProblemIsCreditedAndHasBoundsOnRecord) {
  const std::string manifest = formats::read_file(std::string(real_folder) + "/manifest.tsv");
  const std::vector<std::string> names = real_names();
  ASSERT_GE(names.size(), 3 * 40);
  EXPECT_EQ(std::ranges::count(manifest, '\n') - 1, names.size() / 3);
  for (std::size_t index = 0; index < names.size(); ++index) {
    SCOPED_TRACE(names[index]);
    const Problem problem = builtin_problem(names[index]);
    EXPECT_EQ(problem.name, names[index]);
    EXPECT_THAT(problem.meta,
                testing::MatchesRegex(R"re(."kind":"(article|manual|book)","language":"..".)re"));
    EXPECT_FALSE(problem.floats.empty());
    EXPECT_EQ(problem.rules.page_columns > 0, problem.name.ends_with("-a4"));
    if (index % 3 == 0) {
      EXPECT_THAT(manifest, HasSubstr("\n" + problem.name + "\t"));
    }
    EXPECT_TRUE(known_bounds(formats::problem_digest(problem))) << "run scripts/corpus record";
  }
}

TEST(Real, EachLatexPaperIsCreditedAndCertified) {
  const std::string manifest =
      formats::read_file(std::string(real_folder) + "/../latex/manifest.tsv");
  ASSERT_GE(latex_names().size(), 10);
  for (const std::string& name : latex_names()) {
    const Problem problem = builtin_problem(name);
    EXPECT_EQ(problem.name, name);
    EXPECT_THAT(manifest, HasSubstr("\t" + name + "\t"));
    EXPECT_TRUE(known_bounds(formats::problem_digest(problem)).value_or(KnownBounds{}).certified)
        << name;
  }
}

TEST(Real, FitsInSixMegabytes) {
  std::uintmax_t bytes = 0;
  for (const auto& file : std::filesystem::directory_iterator(real_folder)) {
    bytes += file.file_size();
  }
  EXPECT_LE(bytes, 6'000'000);
}

TEST(Real, NoNameHidesAnother) {
  std::set<std::string> names{"paper", "real", "latex"};
  for (const char* group : {"paper", "real", "latex"}) {
    for (const std::string& name : builtin_group(group)) {
      EXPECT_TRUE(names.insert(name).second) << name;
    }
  }
  EXPECT_FALSE(real_problem("alice-a5"));
}

TEST(KnownBounds, AgreeWithTheIndependentOptimaOfTheStandIns) {
  for (const std::string_view name : builtin_names()) {
    const KnownOptimum optimum = known_optimum(name);
    const KnownBounds known =
        known_bounds(formats::problem_digest(optimum.problem)).value_or(KnownBounds{});
    EXPECT_TRUE(known.proved) << name;
    EXPECT_EQ(known.cost, optimum.cost) << name;
    EXPECT_EQ(known.lower_bound, optimum.cost) << name;
    EXPECT_EQ(known.style_rank, optimum.style_rank) << name;
  }
  EXPECT_FALSE(known_bounds("0000000000000000"));
}

TEST(KnownBounds, AnOpenProblemMayBeImprovedWithinItsBounds) {
  const KnownBounds open{.cost = 100, .style_rank = 5, .lower_bound = 80};
  for (const Finding& fine : {Finding{}, Finding{80, 9, 80, true}, Finding{100, 4, 100, true},
                              Finding{100, 5, 100, true}, Finding{120, 0, 100}}) {
    EXPECT_EQ(contradiction(open, fine), std::nullopt);
  }
  EXPECT_THAT(contradiction(open, {79}), Optional(HasSubstr("known lower bound of 80")));
  EXPECT_THAT(contradiction(open, {.lower_bound = 101}), Optional(HasSubstr("bound of 101")));
  EXPECT_THAT(contradiction(open, {101, 0, 0, true}), Optional(HasSubstr("cost 101 optimal")));
  EXPECT_THAT(contradiction(open, {100, 6, 100, true}), Optional(HasSubstr("rank 6 optimal")));
}

TEST(KnownBounds, AProvedStyleRankCannotBeBeaten) {
  const KnownBounds proved{.cost = 100, .style_rank = 5, .lower_bound = 100, .proved = true};
  EXPECT_THAT(contradiction(proved, {100, 4}), Optional(HasSubstr("known optimum of 5")));
  EXPECT_EQ(contradiction(proved, {100, 6}), std::nullopt);
  EXPECT_EQ(contradiction(proved, {100, std::nullopt, 100, true}), std::nullopt);
}

}  // namespace
}  // namespace flotilla::corpora
