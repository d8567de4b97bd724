#include "verify/check/checker.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "verify/cases/dice.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/model/walk.hpp"
#include "verify/tests/support.hpp"

namespace flotilla::verify {
namespace {

/// The example of docs/model.md.
class Checker : public testing::Test {
 protected:
  Problem problem{
      .column = {20, 6, 2},
      .min_line_width = 6,
      .whitespace = {{5, 1}},
      .paragraphs = {{.height = 2, .space = 1, .widths = {5, 7, 4, 6, 8, 3, 5, 9, 4, 4, 6, 2}}},
      .floats = {{8, 4, 3, {Style::left, Style::right}}, {18, 3, 7, {Style::column, Style::gap}}}};
  Layout layout{.cost = 3,
                .lines = {{0, 0, 0, 3}, {0, 2, 3, 1}, {0, 4, 4, 2}, {1, 0, 6, 3}, {2, 0, 9, 3}},
                .floats = {{0, 2, Style::left}, {1, 2, Style::column}}};

  /// "RULE: FAULT" after an edit, which is then undone.
  std::string fault_after(const std::function<void()>& edit, Claims claims = {.boxes = false}) {
    const auto saved = std::pair(problem, layout);
    edit();
    const Verdict verdict = check(problem, layout, claims);
    std::tie(problem, layout) = saved;
    return verdict.rule + ": " + verdict.fault;
  }
};

TEST_F(Checker, RecomputesTheExample) {
  const Verdict verdict = check(problem, layout, {.boxes = false});
  ASSERT_TRUE(verdict.ok()) << verdict.fault;
  EXPECT_EQ(verdict.cost.whitespace, 1);
  EXPECT_EQ(verdict.float_distances, (std::vector<Cost>{0, 2}));
  EXPECT_EQ(verdict.reference_lines, (std::vector{1, 3}));
  EXPECT_EQ(verdict.retraced.lines[1].box, (Box{8, 2, 12, 2}));
  EXPECT_EQ(verdict.retraced.floats[1].box, (Box{23, 2, 18, 3}));
}

TEST_F(Checker, NamesTheRuleAndTheCulprit) {
  auto& lines = layout.lines;
  auto& floats = layout.floats;
  const std::vector<std::pair<std::function<void()>, std::string>> cases{
      {[&] { lines.pop_back(); }, "words: no line holds word 9"},
      {[&] { lines[2].first_word = 3; }, "words: line 2 starts at word 3"},
      {[&] { lines[4].words = 4; }, "words: line 4 runs past the end of paragraph 0"},
      {[&] { lines[4].words = 0; }, "words: line 4 has no words"},
      {[&] { lines.push_back({2, 2, 12, 1}); }, "words: line 5 comes after the last word"},
      {[&] { layout.wordings = {1}; }, "words: paragraph 0 has no wording 1"},
      {[&] { floats.pop_back(); }, "floats: the layout places 1 floats"},
      {[&] { floats[0].style = Style::gap; }, "style: float 0 does not have the style 'gap'"},
      {[&] { floats[0].size = 1; }, "style: float 0 has no size 1"},
      {[&] { floats[0].top = 3; }, "containment: float 0 is 4 high at top 3"},
      {[&] { lines[0].column = -1; }, "containment: line 0 stands before column 0"},
      {[&] { problem.paragraphs[0].indent = 3; }, "containment: line 0 is 21 wide"},
      {[&] { floats[1] = {0, 0, Style::column}; }, "order: float 1 stands before float 0"},
      {[&] { lines[3].column = 0; }, "order: line 3 stands before line 2"},
      {[&] { floats[1].column = 0; }, "overlap: float 1 overlaps float 0"},
      {[&] { lines[1].top = 1; }, "overlap: line 1 overlaps line 0"},
      {[&] { floats[1].top = 1; }, "overlap: line 3 overlaps float 1"},
      {[&] { floats[1].top = 3; }, "step: float 1 stands at column 1, top 3, but"},
      {[&] { lines[4].top = 1; }, "step: line 4 stands at column 2, top 1, but"},
      {[&] { lines[4].after_short_column = true; }, "step: line 4 follows a short column"},
      {[&] { lines.insert(lines.end() - 1, {2, 0, 9, 1})[1] = {2, 2, 10, 2}; },
       "step: line 4 takes 1 words, but the longest run that fits there has 3"},
      {[&] { problem.rules.no_lone_lines = true; }, "step: line 3 is lone"},
      {[&] { layout.cost = 2; }, "cost: the layout claims a cost of 2, but has 3"},
      {[&] { floats[0].style = Style::right; }, "style-rank: "},
      {[&] { layout.rebroken = {3, {3, 1, 2, 3, 3}}; }, "rebreak: the layout is rebroken"},
      {[&] {
         problem.rules.rebreak = true;
         layout.rebroken = {3, {3, 2, 1, 3, 3}};
       },
       "rebreak: line 1 cannot take 2 words"},
      {[&] {
         problem.rules.rebreak = true;
         layout.rebroken = {0, {3, 1, 2, 3, 3}};
       },
       "rebreak: the layout claims a rebroken cost of 0, but has 3"},
  };
  for (const auto& [edit, start] : cases) {
    EXPECT_EQ(fault_after(edit).substr(0, start.size()), start);
  }
}

TEST_F(Checker, JudgesOnlyWhatIsClaimed) {
  EXPECT_EQ(fault_after([&] { layout.style_rank = 5; }, {false, false}), ": ");
  EXPECT_EQ(fault_after([] {}, {}),
            "box: line 0 has the box 0 x 0 at (0, 0), which should be 20 x 2 at (0, 0)");
}

TEST_F(Checker, RefusesAFloatThatTheNextLineLeavesRoomFor) {
  problem = columns_of(4, {lines(2)}, {{4, 4, 0, {Style::left}}});
  layout = {.cost = 4, .lines = {{0, 0, 0, 1}, {1, 0, 1, 1}}, .floats = {{1, 0, Style::left}}};
  EXPECT_EQ(fault_after([] {}),
            "step: float 0 stands at column 1, top 0, but the next line would not be in its way, "
            "and so comes first");
}

TEST_F(Checker, RefusesExtremeValuesInAnyField) {
  for (std::int32_t* field : {&layout.lines[4].column, &layout.lines[4].top, &layout.lines[4].words,
                              &layout.lines[4].first_word, &layout.floats[1].column,
                              &layout.floats[1].top, &layout.floats[1].size}) {
    for (const std::int32_t value : {INT32_MIN, -1, INT32_MAX}) {
      EXPECT_NE(fault_after([&] { *field = value; }), ": ");
    }
  }
}

void collect_layouts(const Walk& walk, std::vector<Layout>& found) {
  if (walk.complete()) found.push_back(walk.layout());
  for (std::size_t option = 0; option < walk.options().size() && found.size() < 300; ++option) {
    if (walk.options()[option].forbidden) continue;
    Walk next = walk;
    next.take(next.options()[option]);
    collect_layouts(next, found);
  }
}

TEST(CheckerOnRandomProblems, AcceptsTheLayoutsThatStepsBuildAndNoneOfTheirNeighbours) {
  Dice dice(1);
  int refused = 0;
  for (int number = 0; number < 150; ++number) {
    const Problem problem = random_problem(1, number, Scale::tiny, number % 2 == 1);
    const Steps steps(problem);
    std::vector<Layout> allowed;
    collect_layouts(Walk(steps), allowed);
    for (Layout layout : allowed) {
      const Verdict verdict = check(problem, layout);
      ASSERT_TRUE(verdict.ok()) << "case " << number << ": " << verdict.fault;
      std::vector<std::int32_t*> fields{&layout.style_rank};
      for (PlacedLine& line : layout.lines) fields.insert(fields.end(), {&line.column, &line.top});
      for (PlacedFloat& box : layout.floats) fields.insert(fields.end(), {&box.column, &box.top});
      *fields[dice.between(0, std::ssize(fields) - 1)] += dice.one_in(2) ? 1 : -1;
      ASSERT_FALSE(check(problem, layout).ok()) << "case " << number;
      ++refused;
    }
  }
  EXPECT_GT(refused, 5000);
}

}  // namespace
}  // namespace flotilla::verify
