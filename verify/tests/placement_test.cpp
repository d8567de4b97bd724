// Rules 12 to 25, on problems small enough to solve on paper.
#include <gmock/gmock.h>

#include "verify/tests/optimum.hpp"

namespace flotilla::verify {
namespace {

using Spot = std::pair<std::int32_t, Length>;

template <class Placed>
Spot spot(const Placed& placed) {
  return {placed.column, placed.top};
}

Float block(Length height, std::int32_t ref) { return {10, height, ref, {Style::column}}; }

std::string refusal(const Problem& problem) {
  try {
    validate(problem);
  } catch (const InvalidProblem& fault) {
    return fault.what();
  }
  return "";
}

TEST(Range, AFloatThatIsDueHoldsUpTheTextAndLeavesAHole) {
  Problem problem = columns_of(6, {lines(4), lines(4)}, {block(4, 3)});
  problem.floats[0].earliest = 4;
  EXPECT_EQ(spot(optimum(problem).lines[4]), Spot(0, 4));
  const Layout roaming = solve(problem).layout;

  problem.floats[0].latest = 4;
  problem.rules.blank_penalty = 5;
  const Layout layout = optimum(problem);
  EXPECT_EQ(spot(layout.floats[0]), Spot(1, 0));
  EXPECT_EQ(spot(layout.lines[4]), Spot(1, 4));
  EXPECT_EQ(layout.cost, 3 + 2 * 5);
  EXPECT_EQ(check(problem, roaming).fault, "float 0 is too late: it is due before line 4");
}

TEST(Range, ASmallerSizeSavesTheHole) {
  Problem problem = columns_of(6, {lines(4), lines(4)}, {{22, 4, 3, {Style::gap}}});
  problem.floats[0].earliest = *(problem.floats[0].latest = 4);
  problem.floats[0].sizes = {{10, 2, 4, Style::column}};
  problem.rules.blank_penalty = 5;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.floats[0].style, Style::column);
  EXPECT_EQ(layout.cost, 1 + 4);
}

TEST(Range, AForcedBreakWaitsForTheFloatsThatAreDue) {
  Problem problem = columns_of(6, {lines(2), lines(1)}, {block(2, 1)});
  problem.paragraphs[1].break_before = Break::page;
  problem.rules.page_columns = 2;
  problem.floats[0].earliest = *(problem.floats[0].latest = 2);
  const Layout layout = optimum(problem);
  EXPECT_EQ(spot(layout.floats[0]), Spot(0, 2));
  EXPECT_EQ(spot(layout.lines[2]), Spot(2, 0));
}

TEST(Range, RulesThatCannotAllBeMetNameTheFloatAndTheRule) {
  Problem problem = columns_of(6, {lines(4), lines(4)}, {block(1, 0), block(1, 5)});
  problem.floats[0].earliest = 5;
  problem.floats[1].latest = 3;
  EXPECT_EQ(refusal(problem),
            "floats[0].earliest: 5 is after floats[1].latest, 3, and floats keep their order");
  problem.floats[1].latest = 7;
  EXPECT_EQ(refusal(problem), "");
  problem.paragraphs[1].no_float_within = true;
  EXPECT_THAT(refusal(problem), testing::StartsWith("floats[0].earliest: no_float_within"));
  problem.rules.no_lone_lines = true;
  EXPECT_THAT(refusal(problem), testing::StartsWith("floats[1].latest: "));
}

TEST(ClosedStretch, NoFloatEntersIt) {
  Problem problem = columns_of(20, {lines(1), lines(5), lines(1)}, {block(1, 3)});
  const Layout inside = optimum(problem);
  EXPECT_EQ(inside.cost, 1);
  problem.paragraphs[1].no_float_within = true;
  EXPECT_EQ(check(problem, inside).rule, "range");
  problem.paragraphs[1].no_float_after = true;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(0, 1));
}

TEST(ClosedStretch, AClearParagraphStartsBelowAFloat) {
  Problem problem = columns_of(20, {lines(1), lines(1)}, {{4, 3, 0, {Style::left}}});
  problem.floats[0].latest = 0;
  EXPECT_EQ(optimum(problem).lines[1].top, 1);
  problem.paragraphs[1].clear_sides = true;
  EXPECT_EQ(optimum(problem).lines[1].top, 3);
  problem.paragraphs[1].clear_sides = false;
  problem.paragraphs[1].clear = true;
  EXPECT_EQ(optimum(problem).lines[1].top, 3);
}

TEST(ClosedStretch, AClearParagraphDoesNotStartAboveAFloatFromTheColumnBefore) {
  Problem problem = columns_of(6, {lines(5), lines(1)}, {{22, 2, 3, {Style::gap}}});
  problem.floats[0].earliest = *(problem.floats[0].latest = 5) - 1;
  problem.floats[0].place = ColumnPlace::bottom;
  const Layout above = optimum(problem);
  EXPECT_EQ(spot(above.lines[5]), Spot(1, 1));
  problem.paragraphs[1].clear_sides = true;
  EXPECT_EQ(optimum(problem), above);
  problem.paragraphs[1].clear = true;
  EXPECT_EQ(spot(optimum(problem).lines[5]), Spot(2, 0));
  EXPECT_NE(check(problem, above).fault, "");
}

TEST(Keep, ACaptionAndAHeaderGoWithTheFirstRowAndTheHeaderRepeats) {
  Problem problem = columns_of(6, {lines(4), {10}, {10}, std::vector<Length>(6, 10)});
  problem.paragraphs[1].keep_with_next = problem.paragraphs[2].keep_with_next = 9;
  problem.paragraphs[3].repeated_header = 1;
  problem.rules.short_column_penalty = 2;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 2 * 2);
  EXPECT_EQ(spot(layout.lines[4]), Spot(1, 0));
  EXPECT_EQ(layout.lines[10].box.height, 2);
  EXPECT_EQ(spot(layout.lines[11]), Spot(2, 2));
}

TEST(ColumnPlace, TopOrBottom) {
  Problem problem = columns_of(10, {lines(14)}, {block(2, 5)});
  problem.floats[0].place = ColumnPlace::bottom;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(0, 8));
  problem.floats[0].place = ColumnPlace::top;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(1, 0));
  problem.floats[0].place = ColumnPlace::edge;
  problem.floats[0].ref = 1;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(0, 0));
}

TEST(ColumnPlace, ASizeWithItsOwnStyleStandsAnywhere) {
  Problem problem = columns_of(10, {lines(14)}, {block(2, 3)});
  problem.floats[0].place = ColumnPlace::bottom;
  problem.floats[0].sizes = {{10, 1, 0}};
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(0, 8));
  problem.floats[0].sizes[0].style = Style::column;
  EXPECT_EQ(optimum(problem).cost, 1);
}

TEST(Stub, TwoLinesDoNotStandAloneAboveAFloat) {
  Problem problem = columns_of(10, {lines(18)}, {block(3, 11)});
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(1, 2));
  problem.rules.stub_lines = 2;
  problem.rules.stub_penalty = 9;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(1, 3));
}

TEST(PageTurn, IsPaidBetweenPagesOrOnlyBetweenSpreads) {
  Problem problem = columns_of(4, {lines(12)}, {block(4, 7)});
  problem.rules.page_columns = 1;
  problem.rules.page_turn_penalty = 10;
  EXPECT_EQ(optimum(problem).cost, 1 + 10);
  problem.rules.facing_pages = true;
  EXPECT_EQ(optimum(problem).cost, 1);
}

TEST(Footnote, StandsUnderItsCitationAndALongOneContinues) {
  Problem problem = columns_of(6, {lines(9)});
  problem.notes = {{1, {1}}, {4, {1, 1, 1, 1, 1}}};
  problem.rules.note_gap = 1;
  problem.rules.split_note_penalty = 3;
  Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 3);
  EXPECT_EQ(spot(layout.lines[4]), Spot(1, 0));
  EXPECT_EQ(layout.note_lines,
            (std::vector<PlacedNoteLine>{{0, 5}, {1, 2}, {1, 3}, {1, 4}, {1, 5}, {2, 5}}));
  layout.note_lines[0].column = 1;
  EXPECT_EQ(check(problem, layout).rule, "notes");
}

TEST(Footnote, TakesItsLineToTheNextColumnRatherThanBeLate) {
  Problem problem = columns_of(6, {lines(8)});
  problem.notes = {{5, {1}}};
  problem.rules.late_note_penalty = 9;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.lines[5].column, 1);
  EXPECT_EQ(layout.note_lines[0].column, 1);
}

TEST(LastPage, IsBalancedAndNoOtherIs) {
  Problem problem = columns_of(10, {lines(32)});
  problem.rules.page_columns = 2;
  problem.rules.balance_penalty = 1;
  const Layout layout = optimum(problem);
  EXPECT_EQ(layout.cost, 0);
  EXPECT_EQ(spot(layout.lines[19]), Spot(1, 9));
  EXPECT_EQ(spot(layout.lines[26]), Spot(3, 0));
}

Float wide(Length height, std::int32_t ref, ColumnPlace place) {
  return {.width = 22, .height = height, .ref = ref, .styles = {Style::gap}, .place = place};
}

TEST(TopLimit, SendsAFloatToTheFootOrOnward) {
  Problem problem = columns_of(8, {lines(20)}, {block(2, 0), block(2, 0)});
  problem.floats[0].latest = 0;
  problem.floats[1].place = ColumnPlace::top;
  problem.floats[1].top_limit = 2;
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(0, 2));
  problem.floats[1].top_limit = 1;
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(1, 0));
  problem.floats[1].place = ColumnPlace::edge;
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(0, 6));
}

TEST(TopLimit, EndsWithTheText) {
  Problem problem = columns_of(8, {lines(1)}, {block(2, 0), block(2, 0)});
  for (Float& each : problem.floats) {
    each.place = ColumnPlace::top;
    each.earliest = 1;
    each.top_limit = 0;
  }
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(1, 2));
}

TEST(Section, IsLeftOnlyIfThatCostsLessThanTheHole) {
  Problem problem = columns_of(6, {lines(4), lines(4)}, {block(4, 3)});
  problem.rules.blank_penalty = 5;
  problem.floats[0].earliest = 4;
  problem.floats[0].section_end = 4;
  problem.floats[0].section_penalty = 9;
  EXPECT_EQ(optimum(problem).cost, 3 + 9);
  problem.floats[0].section_penalty = 11;
  EXPECT_EQ(optimum(problem).cost, 3 + 2 * 5);
  EXPECT_EQ(spot(optimum(problem).lines[4]), Spot(1, 4));

  problem.rules.hole_penalty = 2;
  problem.rules.hole_height = 3;
  EXPECT_EQ(optimum(problem).cost, 3 + 2 * 5);
  problem.rules.hole_height = 2;
  EXPECT_EQ(optimum(problem).cost, 3 + 11);
}

TEST(Section, HoldsASpanningFloatOnAnyPageThatShowsPartOfIt) {
  Problem problem = columns_of(6, {lines(2), lines(40)}, {wide(2, 1, ColumnPlace::bottom)});
  problem.rules.blank_penalty = 100;
  problem.floats[0].section_end = 2;
  problem.floats[0].section_penalty = 50;
  EXPECT_EQ(optimum(problem).cost, 3 + 50);
  problem.rules.page_columns = 2;
  EXPECT_EQ(optimum(problem).cost, 3);
  problem.floats[0].earliest = 13;
  EXPECT_EQ(optimum(problem).cost, 15 + 50);
  problem.floats[0].earliest = 25;
  EXPECT_EQ(optimum(problem).cost, 27 + 2 * 50);
}

TEST(Section, ChargesAFloatThatComesAPageEarly) {
  Problem problem = columns_of(6, {lines(14), lines(4)}, {wide(1, 14, ColumnPlace::top)});
  problem.rules.page_columns = 2;
  problem.floats[0].latest = 0;
  const Cost distance = optimum(problem).cost;
  problem.floats[0].section_start = 14;
  problem.floats[0].section_penalty = 50;
  EXPECT_EQ(optimum(problem).cost, distance + 50);
}

TEST(FlushSpan, DoesNotStandUnderAColumnsFloat) {
  Problem problem = columns_of(6, {lines(20)}, {block(2, 0), wide(2, 0, ColumnPlace::top)});
  problem.rules.page_columns = 2;
  const Layout under = optimum(problem);
  EXPECT_EQ(spot(under.floats[1]), Spot(0, 2));
  problem.rules.flush_spans = true;
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(2, 0));
  EXPECT_NE(check(problem, under).fault, "");
}

TEST(FlushSpan, StandsRightUnderAnotherWithNoLineBetween) {
  Problem problem =
      columns_of(8, {lines(20)}, {wide(2, 0, ColumnPlace::top), wide(2, 0, ColumnPlace::top)});
  problem.rules = {.float_gap = 1, .page_columns = 2, .flush_spans = true};
  EXPECT_EQ(spot(optimum(problem).floats[1]), Spot(0, 2));
}

TEST(FlushSpan, DoesNotStandAboveNotes) {
  Problem problem = columns_of(6, {lines(20)}, {wide(2, 1, ColumnPlace::bottom)});
  problem.rules.page_columns = 2;
  problem.notes = {{0, {1}}};
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(0, 3));
  problem.rules.flush_spans = true;
  EXPECT_EQ(spot(optimum(problem).floats[0]), Spot(2, 4));
}

TEST(PushedWidow, DoesNotStandAloneUnderAFloat) {
  Problem problem = columns_of(10, {lines(4), lines(4)}, {block(2, 2)});
  EXPECT_EQ(optimum(problem).floats[0].top, 3);
  problem.rules.pushed_widow_penalty = 9;
  EXPECT_NE(optimum(problem).floats[0].top, 3);
  EXPECT_EQ(optimum(problem).cost, 2);
}

// Word 3 could stand at the height of 2 in column 2, but for the second float. So it is pushed, and
// a stub, although it would not fit at that height above the notes that column 3 takes over.
TEST(Notes, OfALaterColumnDoNotMoveAFreePosition) {
  Problem problem{
      .column = {5, 6, 1},
      .paragraphs = {{.height = 1, .widths = {0}},
                     {.height = 1, .space = 3, .widths = {2, 1}},
                     {.height = 2, .widths = {4, 1}}},
      .floats = {{1, 3, 0, {Style::column}}, {14, 3, 0, {Style::left}}, {1, 1, 3, {Style::gap}}},
      .rules = {.page_columns = 3, .stub_lines = 1},
      .notes = {{1, {1}}, {1, {1, 1}}}};
  Layout layout = optimum(problem);
  ASSERT_EQ(spot(layout.lines[3]), Spot(3, 0));
  EXPECT_EQ(layout.cost, 9);

  problem.rules.stub_penalty = 1;
  EXPECT_EQ(check(problem, layout).cost.breaks, 1);
  EXPECT_EQ(optimum(problem).cost, 10);
}

}  // namespace
}  // namespace flotilla::verify
