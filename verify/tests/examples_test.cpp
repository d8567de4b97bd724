// Problems small enough to solve on paper, put to every algorithm.
#include <gtest/gtest.h>

#include "verify/tests/optimum.hpp"
#include "verify/tests/support.hpp"

namespace flotilla::verify {
namespace {

const std::vector<Style> sides{Style::left, Style::right};
const std::vector<Style> centred{Style::column, Style::gap};

void expect_rules_to_change_cost(Problem problem, Cost before, const Rules& rules, Cost after) {
  EXPECT_EQ(optimum(problem).cost, before);
  problem.rules = rules;
  EXPECT_EQ(optimum(problem).cost, after);
}

// Shapes on which other typesetters lose or overlap floats. The checker sees that nothing is lost.

TEST(HardShape, TwoLargeFloatsThenTwoSmallWithAlmostNoText) {
  const Layout layout = optimum(
      columns_of(10, {{2, 2}},
                 {{10, 8, 0, centred}, {10, 8, 0, centred}, {4, 2, 1, sides}, {4, 2, 1, sides}}));
  EXPECT_NE(layout.floats.at(0).column, layout.floats.at(1).column);
}

TEST(HardShape, NearlyFullHeightFloatThenASpanningOne) {
  const Layout layout =
      optimum(columns_of(10, {lines(12)}, {{10, 9, 1, {Style::column}}, {22, 4, 2, {Style::gap}}}));
  EXPECT_GT(layout.floats.at(1).column, layout.floats.at(0).column);
}

TEST(HardShape, FloatAsTallAsTheColumnAndOneTaller) {
  const Layout layout = optimum(columns_of(6, {lines(14)}, {{4, 6, 2, sides}, {4, 7, 9, sides}}));
  EXPECT_EQ(layout.cost, 5);
  for (const PlacedFloat& placed : layout.floats) {
    EXPECT_EQ(placed.top, 0);
    EXPECT_EQ(placed.box.height, 6);
  }
}

TEST(HardShape, TwentyFiveFloatsOnOneReference) {
  const Layout layout =
      optimum(columns_of(8, {lines(10)}, std::vector<Float>(25, {4, 3, 5, sides})));
  EXPECT_EQ(layout.floats.size(), 25);
}

TEST(HardShape, SideFloatReferredToThreeLinesAboveTheFoot) {
  const Layout layout = optimum(columns_of(10, {lines(16)}, {{4, 5, 7, sides}}));
  EXPECT_EQ(layout.cost, 2);
  EXPECT_EQ(layout.floats.at(0).top, 5);
}

TEST(HardShape, FloatsLeftOverWhenTheTextEnds) {
  const Layout layout =
      optimum(columns_of(5, {lines(2)}, std::vector<Float>(4, {10, 4, 1, {Style::column}})));
  EXPECT_GT(layout.floats.at(3).column, layout.lines.back().column);
}

TEST(HardShape, FloatAcrossTwoOfThreeColumns) {
  Problem problem = columns_of(5, {lines(11)}, {{22, 2, 5, {Style::gap}}});
  problem.rules.page_columns = 3;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.floats.at(0).box, (Box{12, 1, 22, 2}));
  EXPECT_EQ(layout.lines.back().column, 2);
}

// Each extension, before and after.

/// A float as tall as the column, referred to from the column's last line.
Problem reference_at_the_foot() { return columns_of(4, {lines(5)}, {{4, 4, 3, {Style::left}}}); }

/// Filling the first line leaves a slack of 7 in the second.
Problem ragged() {
  Problem problem = columns_of(10, {{4, 4, 3, 9, 1}});
  problem.whitespace = {{7, 5}};
  return problem;
}

TEST(Extension, FloatGapPartsTwoFloats) {
  const Float wide{10, 2, 0, {Style::column}};
  expect_rules_to_change_cost(columns_of(10, {lines(1)}, {wide, wide}), 3, {.float_gap = 3}, 5);
}

TEST(Extension, ShortColumnBringsAReferenceLevelWithItsFloat) {
  expect_rules_to_change_cost(reference_at_the_foot(), 1, {.short_column_lines = 1}, 0);
}

TEST(Extension, OrphanIsPaidForOrAvoided) {
  const Problem problem = columns_of(3, {lines(2), lines(3)});
  expect_rules_to_change_cost(problem, 0, {.orphan_penalty = 7}, 7);
  expect_rules_to_change_cost(
      problem, 0, {.short_column_lines = 1, .short_column_penalty = 2, .orphan_penalty = 7}, 2);
}

TEST(Extension, WidowIsPaidFor) {
  expect_rules_to_change_cost(columns_of(3, {lines(4)}), 0, {.widow_penalty = 7}, 7);
}

TEST(Extension, HeadingAtTheFootIsPaidFor) {
  Problem problem = columns_of(3, {lines(2), lines(1), lines(2)});
  problem.paragraphs[1].heading = true;
  expect_rules_to_change_cost(problem, 0, {.stranded_heading_penalty = 7}, 7);
}

TEST(Extension, FloatMovesOutFromUnderAHeading) {
  Problem problem = columns_of(10, {lines(1), lines(1)}, {{10, 2, 0, {Style::column}}});
  problem.paragraphs[0].heading = true;
  expect_rules_to_change_cost(problem, 1, {.split_heading_penalty = 7}, 2);
}

TEST(Extension, NoLineIsLeftAloneAboveAFloat) {
  expect_rules_to_change_cost(columns_of(10, {lines(3)}, {{10, 3, 0, {Style::column}}}), 1,
                              {.no_lone_lines = true}, 2);
}

TEST(Extension, ALineGivesUpAWordToTheNext) {
  expect_rules_to_change_cost(ragged(), 5, {.fewer_words = 1}, 0);
}

TEST(Extension, RebreakingEvensTheLinesAndLeavesTheLayout) {
  Problem problem = ragged();
  Layout before = optimum(problem);
  EXPECT_FALSE(before.rebroken);
  problem.rules.rebreak = true;
  before.rebroken = {0, {1, 2, 1, 1}};
  EXPECT_EQ(optimum(problem), before);
}

TEST(Extension, FloatWaitsForTheNextPage) {
  expect_rules_to_change_cost(columns_of(4, {lines(8)}, {{22, 2, 4, {Style::left}}}), 1,
                              {.page_columns = 2}, 4);
}

TEST(Extension, FloatThatFitsNoPageIsNamed) {
  Problem problem = columns_of(4, {lines(2)}, {{4, 2, 0, sides}, {22, 2, 1, sides}});
  problem.rules.page_columns = 1;
  try {
    solve(problem);
    ADD_FAILURE() << "the problem was accepted";
  } catch (const InvalidProblem& error) {
    EXPECT_TRUE(std::string(error.what()).starts_with("floats[1]")) << error.what();
  }
}

TEST(Extension, ForcedBreakStartsAColumnOrAPage) {
  Problem problem = columns_of(5, {lines(1), lines(1)});
  problem.rules.page_columns = 3;
  for (const auto& [kind, column] :
       {std::pair(Break::none, 0), std::pair(Break::column, 1), std::pair(Break::page, 3)}) {
    problem.paragraphs[1].break_before = kind;
    EXPECT_EQ(optimum(problem).lines.at(1).column, column);
  }
}

TEST(Extension, SmallerSizeLetsTheLineStandBeside) {
  Problem problem = columns_of(10, {lines(1)}, {{10, 3, 0, {Style::left}}});
  EXPECT_EQ(optimum(problem).cost, 1);
  problem.floats[0].sizes = {{4, 3, 0}};
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 0);
  EXPECT_EQ(layout.floats.at(0).size, 1);
}

TEST(Extension, StylePenaltyOutweighsStyleOrder) {
  Problem problem = columns_of(10, {lines(1)}, {{4, 3, 0, sides}});
  EXPECT_EQ(optimum(problem).floats.at(0).style, Style::left);
  problem.floats[0].style_penalties = {2, 1};
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 1);
  EXPECT_EQ(layout.floats.at(0).style, Style::right);
}

TEST(Extension, OtherWordingIsTakenOnlyIfItPays) {
  Problem problem = ragged();
  problem.paragraphs[0].wordings = {{.widths = {4, 4, 9}, .penalty = 6}};
  EXPECT_EQ(optimum(problem).cost, 5);
  problem.paragraphs[0].wordings[0].penalty = 2;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 2);
  EXPECT_EQ(layout.wordings, std::vector{1});
}

TEST(Extension, DistanceIsMeasuredFromTheMiddleOrTheBottom) {
  const Problem problem = columns_of(10, {lines(1)}, {{4, 5, 0, sides}});
  expect_rules_to_change_cost(problem, 0, {.distance_from = Anchor::middle}, 2);
  expect_rules_to_change_cost(problem, 0, {.distance_from = Anchor::bottom}, 5);
}

TEST(Extension, StraightDistanceKeepsAFloatInItsColumn) {
  expect_rules_to_change_cost(reference_at_the_foot(), 1, {.straight_distance = true}, 3);
}

TEST(Extension, RightToLeftMirrorsTheColumnsAndNotTheStyles) {
  Problem problem = columns_of(2, {lines(3)}, {{4, 2, 0, {Style::left}}});
  EXPECT_EQ(optimum(problem).lines.at(2).box.x, 12);
  problem.rules.right_to_left = true;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.lines.at(2).box.x, -12);
  EXPECT_EQ(layout.floats.at(0).box.x, 0);
  EXPECT_EQ(layout.lines.at(0).box.x, 4);
}

}  // namespace
}  // namespace flotilla::verify
