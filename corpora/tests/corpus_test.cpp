// The built-in corpus and the generator.
#include <gtest/gtest.h>

#include "corpora/builtin.hpp"
#include "corpora/generator.hpp"
#include "corpora/known_optima.hpp"
#include "corpora/paper_setup.hpp"
#include "formats/problem_file.hpp"

namespace flotilla::corpora {
namespace {

double area_ratio(const Problem& problem) {
  double text = 0;
  double floats = 0;
  for (const Paragraph& paragraph : problem.paragraphs) {
    for (const Length width : paragraph.widths)
      text += (width + paragraph.space) * paragraph.height;
  }
  for (const Float& figure : problem.floats) floats += 1.0 * figure.width * figure.height;
  return floats / text;
}

TEST(Builtin, MatchesTable1OfThePaper) {
  struct Row {
    std::size_t floats;
    std::int64_t words;
    double ratio;
  };
  const std::vector<Row> table = {{9, 5634, 0.069},  {11, 5902, 0.13}, {18, 6231, 0.13},
                                  {16, 13691, 0.15}, {29, 1927, 0.39}, {36, 5984, 0.36},
                                  {46, 12163, 0.42}, {20, 5032, 1.83}};
  const std::vector<Problem> corpus = builtin_corpus();
  ASSERT_EQ(corpus.size(), table.size());
  for (std::size_t k = 0; k < table.size(); ++k) {
    EXPECT_EQ(corpus[k].name, builtin_names()[k]);
    EXPECT_EQ(corpus[k].floats.size(), table[k].floats);
    EXPECT_EQ(word_count(corpus[k]), table[k].words);
    EXPECT_NEAR(area_ratio(corpus[k]), table[k].ratio, 0.001);
  }
  EXPECT_EQ(word_count(known_optimum("book").problem), 62310);
}

TEST(PaperSetup, GivesTheStylesOfEveryBuiltinFloat) {
  for (const Problem& problem : builtin_corpus()) {
    for (const Float& figure : problem.floats) {
      EXPECT_EQ(paper_styles(figure.width, problem.column), figure.styles) << figure.width;
    }
  }
}

TEST(Generator, ASeedAlwaysGivesTheSameProblem) {
  EXPECT_EQ(formats::problem_digest(generate({})), "f11d9e3db8154d1f");
  EXPECT_NE(generate({.seed = 2}).paragraphs, generate({}).paragraphs);
}

TEST(Generator, MeetsItsRecipeUpToTenTimesTheBook) {
  for (const Recipe& recipe : {Recipe{.words = 623100, .floats = 1800},
                               Recipe{.words = 5032, .floats = 20, .area_ratio = 1.83},
                               Recipe{.words = 30, .floats = 40, .area_ratio = 9}}) {
    const Problem problem = generate(recipe);
    EXPECT_EQ(word_count(problem), recipe.words);
    EXPECT_EQ(std::ssize(problem.floats), recipe.floats);
    EXPECT_NEAR(area_ratio(problem) / recipe.area_ratio, 1, 0.01);
    for (const Float& figure : problem.floats) EXPECT_LE(figure.height, problem.column.height);
  }
}

TEST(Generator, ClusteringSetsTheShareOfCloseReferences) {
  for (const double clustering : {0.0, 0.5, 1.0}) {
    const Problem problem = generate({.words = 200000, .floats = 200, .clustering = clustering});
    int close = 0;
    for (int k = 1; k < 200; ++k) close += problem.floats[k].ref - problem.floats[k - 1].ref <= 60;
    EXPECT_NEAR(close / 200.0, clustering, 0.12);
  }
}

TEST(Generator, RefusesAnImpossibleRecipe) {
  EXPECT_THROW(generate({.words = 0, .floats = 1}), std::invalid_argument);
  EXPECT_THROW(generate({.clustering = 1.5}), std::invalid_argument);
  EXPECT_TRUE(generate({.words = 0, .floats = 0}).paragraphs.empty());
}

}  // namespace
}  // namespace flotilla::corpora
