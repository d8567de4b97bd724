// What `validate` refuses, and problems at the edge of what it lets through.
#include <gmock/gmock.h>

#include <functional>

#include "engine/tests/support.hpp"

namespace flotilla {
namespace {

using testing::StartsWith;
using testing::ThrowsMessage;

/// The example of docs/model.md.
Problem example() {
  return {
      .column = {20, 6, 2},
      .min_line_width = 6,
      .whitespace = {{5, 1}},
      .paragraphs = {{.height = 2, .space = 1, .widths = {5, 7, 4, 6, 8, 3, 5, 9, 4, 4, 6, 2}}},
      .floats = {{8, 4, 3, {Style::left, Style::right}}, {18, 3, 7, {Style::column, Style::gap}}}};
}

TEST(Problem, TheManualsExampleIsLaidOutAsItSays) {
  const Layout layout = solve_and_check(example(), "sweep").layout;
  EXPECT_EQ(layout.cost, 3);
  EXPECT_EQ(layout.floats,
            (std::vector<PlacedFloat>{{0, 2, Style::left, 0, false, {0, 2, 8, 4}},
                                      {1, 2, Style::column, 0, false, {23, 2, 18, 3}}}));
  EXPECT_EQ(layout.lines.size(), 5);
}

TEST(Problem, AFaultIsNamedByItsPlace) {
  const std::vector<std::pair<const char*, std::function<void(Problem&)>>> faults{
      {"column.height: must be from 1", [](Problem& p) { p.column.height = 0; }},
      {"column.width: must be from 1 to 16777216",
       [](Problem& p) { p.column.width = limits::length + 1; }},
      {"min_line_width: must be from 1 to 20", [](Problem& p) { p.min_line_width = 21; }},
      {"whitespace[1]: slacks must", [](Problem& p) { p.whitespace.push_back({5, 2}); }},
      {"paragraphs[0].widths: needs", [](Problem& p) { p.paragraphs[0].widths.clear(); }},
      {"paragraphs[0].widths[2]: ", [](Problem& p) { p.paragraphs[0].widths[2] = -1; }},
      {"paragraphs[0].heights: has 1 values", [](Problem& p) { p.paragraphs[0].heights = {2}; }},
      {"paragraphs[0].wordings: 64 wordings",
       [](Problem& p) { p.paragraphs[0].wordings.assign(64, {{1}}); }},
      {"floats[1].ref: references are out of order", [](Problem& p) { p.floats[1].ref = 2; }},
      {"floats[1].ref: word 12 is out of range", [](Problem& p) { p.floats[1].ref = 12; }},
      {"floats[0].styles: needs", [](Problem& p) { p.floats[0].styles.clear(); }},
      {"floats[0].styles[1]: left is listed twice",
       [](Problem& p) { p.floats[0].styles[1] = Style::left; }},
      {"floats[0].width: ", [](Problem& p) { p.floats[0].width = 22 * 1025; }},
      {"floats: 50001 floats", [](Problem& p) { p.floats.resize(limits::floats + 1); }},
      {"rules.page_columns: ", [](Problem& p) { p.rules.page_columns = 65; }}};
  for (const auto& [message, spoil] : faults) {
    Problem problem = example();
    spoil(problem);
    EXPECT_THAT([&] { solve(problem); }, ThrowsMessage<InvalidProblem>(StartsWith(message)));
  }
}

TEST(Problem, AlgorithmsAreKnownByTheirWholeNames) {
  EXPECT_EQ(find_algorithm("window-s-0")->name, "window-s-N");
  EXPECT_EQ(find_algorithm("window-12")->name, "window-N");
  for (const char* name :
       {"", "beam-", "beam-0", "beam--1", "beam-N", "beam-2x", "beam-99999999999", "sweep "}) {
    EXPECT_FALSE(find_algorithm(name)) << name;
    EXPECT_THROW(solve(example(), name), std::invalid_argument) << name;
  }
}

TEST(Problem, NothingToPlaceCostsNothing) {
  for (const std::string& name : algorithm_names()) {
    EXPECT_EQ(solve_and_check({.column = {1, 1, 0}}, name).layout, Layout()) << name;
  }
}

TEST(Problem, TheLargestLengthsDoNotOverflow) {
  constexpr Length most = limits::length;
  Problem problem{.column = {most, most, most}, .whitespace = {{0, most}}};
  // Running sums of the widths pass 2^32, and so do positions.
  problem.paragraphs = {{most, most, most, most, std::vector<Length>(300, most)}};
  problem.floats.assign(3, {most, most, 299, {Style::column}});
  for (const std::string& name : algorithm_names()) {
    const Solution solution = solve_and_check(problem, name);
    // Every line but the last pays, and the floats stand one, one and two columns from it.
    if (solution.status == Status::optimal) {
      EXPECT_EQ(solution.layout.cost, Cost{299 + 4} * most) << name;
    }
  }
}

/// Each paragraph opens a page of 64 of the tallest columns, and the floats follow them all.
Problem far_floats(std::int32_t pages, std::size_t floats) {
  Problem problem{.column = {2, limits::length, 0}, .rules = {.page_columns = 64}};
  problem.paragraphs.assign(pages, {.height = 1, .widths = {1}, .break_before = Break::page});
  problem.floats.assign(floats,
                        {.width = 2, .height = 1, .styles = {Style::column}, .earliest = pages});
  return problem;
}

TEST(Problem, CostsThatCouldPassTheRangeAreRefused) {
  const auto is_refused_at = [](const Problem& problem, const std::string& place) {
    EXPECT_THAT([&] { validate(problem); }, ThrowsMessage<InvalidProblem>(StartsWith(place)));
  };
  is_refused_at(far_floats(20'000, 10'000), "floats: their distances");

  Problem turns = far_floats(150'000, 50'000);
  turns.column.height = turns.rules.page_columns = 1;
  validate(turns);
  turns.rules.page_turn_penalty = limits::length;
  is_refused_at(turns, "floats: their distances");

  Problem wide = far_floats(20'000, 10'000);
  wide.column = {limits::length, 1, limits::length};
  validate(wide);
  wide.rules.straight_distance = true;
  is_refused_at(wide, "floats: their distances");

  Problem kept = far_floats(1000, 0);
  kept.rules.short_column_penalty = limits::length;
  validate(kept);
  kept.paragraphs[0].keep_with_next = 1;
  is_refused_at(kept, "rules.short_column_penalty: ");
}

TEST(Problem, ACostNearTheRangeIsExact) {
  constexpr Cost pages = 40'000;
  constexpr Cost floats = 3000;
  const Solution solution = solve_and_check(far_floats(pages, floats), "astar-r");
  EXPECT_EQ(solution.layout.cost,
            floats * (pages - 1) * 64 * limits::length + floats * (floats + 1) / 2);
  EXPECT_GT(solution.layout.cost, limits::cost / 10 * 8);
}

TEST(Problem, AFrontierMayHaveThousandsOfParts) {
  Problem problem = example();
  problem.floats = {{22 * 1000, 2, 0, {Style::left}},
                    {22 * 900, 1, 1, {Style::left, Style::right}}};
  const Cost optimum = solve_and_check(problem, "astar-s").layout.cost;
  for (const char* name : {"dp", "astar-r", "sweep", "sweep-oracle", "beam-64"}) {
    EXPECT_EQ(solve_and_check(problem, name).layout.cost, optimum) << name;
  }
}

TEST(Problem, ABeamPlacesThousandsOfFloatsOnOneReference) {
  Problem problem = example();
  problem.floats.assign(3000, problem.floats[0]);
  EXPECT_LT(solve_and_check(problem, "beam-8").stats.expands, 3000 * 8 * 8);
}

}  // namespace
}  // namespace flotilla
