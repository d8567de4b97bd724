// Bundles: the vector loops against the portable one, and sweep where bundles are hard to make.
#include <rapidcheck.h>

#include <iostream>

#include "corpora/builtin.hpp"
#include "engine/tests/support.hpp"
#include "engine/wavefront/member_loops.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/properties/bundles.hpp"

namespace flotilla::engine {
namespace {

std::int32_t number(std::int32_t least, std::int32_t end) {
  return *rc::gen::resize(100, rc::gen::inRange(least, end));
}

std::vector<std::int32_t> picked_by(const MemberLoops& loops, const Members& members) {
  std::vector<std::int32_t> entries;
  loops.for_each(members, [&](std::int32_t entry) { entries.push_back(entry); });
  return entries;
}

TEST(MemberLoops, PickAndCountAlike) {
  for (const MemberLoops& loops : usable_member_loops()) std::cout << loops.name << "\n";
  setenv("RC_PARAMS", "seed=2007 max_success=1000", 0);
  EXPECT_TRUE(rc::check([] {
    const std::int32_t entries = number(1, 200);
    const MemberTest test{number(-1, 20), number(-1, 40),
                          number(0, 4) == 0 ? most_excess + 1 : number(0, 12)};
    std::vector<std::int32_t> drops;
    std::vector<std::int32_t> excesses;
    std::vector<std::int32_t> expected;
    for (std::int32_t entry = 0; entry < entries; ++entry) {
      drops.push_back(number(0, 40));
      excesses.push_back(number(0, 10) == 0 ? most_excess : number(0, 12));
      if (drops[entry] >= test.least_drop && drops[entry] <= test.most_drop &&
          excesses[entry] < test.excess_limit) {
        expected.push_back(entry);
      }
    }
    const std::size_t padded = (entries + member_stride - 1) / member_stride * member_stride;
    drops.resize(padded, 0);
    excesses.resize(padded, most_excess + 1);
    const Members members{drops.data(), excesses.data(), nullptr, nullptr, entries, test};
    const Census census = usable_member_loops().front().census(members);
    RC_ASSERT(census.count == std::ssize(expected));
    for (const MemberLoops& loops : usable_member_loops()) {
      RC_ASSERT(picked_by(loops, members) == expected);
      RC_ASSERT(loops.census(members) == census);
    }
  }));
}

/// Many tie. A segment counts merits from a zero of its own, so they may be negative.
std::vector<History> random_histories(std::size_t count) {
  std::vector<History> histories(count);
  for (History& history : histories) {
    if (number(0, 4) == 0) continue;
    const Cost far = Cost{number(-1, 2)} * number(0, 2) * (Cost{1} << 31);
    history = {far + number(-2, 3), number(-2, 3), static_cast<Trail::Index>(number(0, 1000))};
  }
  return histories;
}

TEST(MemberLoops, MergeAlike) {
  setenv("RC_PARAMS", "seed=2007 max_success=1000", 0);
  EXPECT_TRUE(rc::check([] {
    constexpr std::size_t stride = MemberLoops::history_stride;
    const std::size_t entries = stride * number(1, 20);
    const std::vector<History> arriving = random_histories(entries);
    const std::vector<History> before = random_histories(entries);
    const Merit increment{number(0, 3), number(0, 3)};
    std::vector<Match> matches;
    for (std::uint32_t entry = 0; entry < entries; ++entry) {
      if (entry > 0 && (number(0, 8) == 0 || matches.size() == MemberLoops::most_at_once)) continue;
      matches.push_back({entry, static_cast<std::uint32_t>(entries - 1 - entry)});
    }
    const std::size_t count = matches.size();
    matches.insert(matches.end(), stride - 1, matches.back());
    const auto outcome_of = [&](const MemberLoops& loops) {
      std::vector<History> merged = before;
      const std::uint64_t won =
          loops.offer(merged.data(), arriving.data(), std::span(matches).first(count), increment);
      const Merit least = loops.least_merit(merged);
      const Cost least_cost = std::min(least.cost, loops.least_merit(arriving).cost);
      std::vector<std::int32_t> excesses(entries);
      const std::int32_t most =
          loops.find_excesses(merged, arriving.data(), least_cost, excesses.data());
      std::vector<std::tuple<Cost, std::int32_t, Trail::Index>> kept;
      kept.reserve(entries);
      for (const History& history : merged)
        kept.emplace_back(history.cost, history.rank, history.trail);
      return std::tuple(won, kept, least.cost, least.rank, excesses, most);
    };
    const auto expected = outcome_of(portable_loops);
    for (const MemberLoops& loops : usable_member_loops()) RC_ASSERT(outcome_of(loops) == expected);
  }));
}

// The property `lending` would hold of bundles that never shared a step, or that always did.
TEST(Bundles, OfRandomProblemsHaveMembersOfBothKinds) {
  for (const bool extensions : {false, true}) {
    std::uint64_t members = 0;
    std::uint64_t steps_saved = 0;
    for (int number = 0; number < 300; ++number) {
      const verify::LendingSurvey survey = verify::survey_lending(
          verify::random_problem(1, number, verify::Scale::tiny, extensions));
      ASSERT_EQ(survey.finding, "");
      members += survey.members;
      steps_saved += survey.steps_saved;
    }
    std::cout << steps_saved << " steps saved for " << members << " members\n";
    EXPECT_GT(steps_saved, members / 25);
    EXPECT_LT(steps_saved, members / 2);
  }
}

void expect_sweep_agrees_with_astar(const Problem& problem) {
  const Layout expected = solve_and_check(problem, "astar-r").layout;
  for (const char* name : {"sweep", "sweep-cuts-1"}) {
    const Solution solution = solve_and_check(problem, name);
    EXPECT_EQ(solution.status, Status::optimal) << name;
    EXPECT_EQ(solution.layout.cost, expected.cost) << name;
    EXPECT_EQ(solution.layout.style_rank, expected.style_rank) << name;
  }
}

TEST(Bundles, NeedNoCommonDivisorOfHeights) {
  for (const char* name : {"duck", "duck-a4", "quadratic-equation-window"}) {
    SCOPED_TRACE(name);
    Problem problem = corpora::builtin_problem(name);
    Length jitter = 0;
    for (Float& each : problem.floats) each.height += jitter = (jitter + 17) % 47;
    for (Paragraph& each : problem.paragraphs) each.space_after += jitter = (jitter + 17) % 47;
    problem.column.height += 1;
    expect_sweep_agrees_with_astar(problem);
  }
}

TEST(Bundles, HoldCostsTooFarApartForAVectorsLane) {
  Problem problem = corpora::builtin_problem("duck");
  constexpr Length scale = 2000;
  problem.column.height *= scale;
  for (Paragraph& each : problem.paragraphs) {
    each.height *= scale;
    each.heights.clear();
  }
  const std::int32_t ref = problem.floats[2].ref;
  problem.floats.resize(2);
  for (Float& each : problem.floats) each.height *= scale;
  problem.floats.insert(problem.floats.end(), 100,
                        {problem.column.width, problem.column.height / 3, ref, {Style::column}});
  ASSERT_GT(solve(problem, "sweep").layout.cost, Cost{1} << 31);
  expect_sweep_agrees_with_astar(problem);
}

// A ghost lands in the second paragraph with a float due, where none may be placed.
TEST(HalfSteps, AreNotTakenByAStateWithNoStep) {
  const auto closed = [](std::vector<Length> widths) {
    return Paragraph{
        .height = 3, .widths = std::move(widths), .no_float_within = true, .no_float_after = true};
  };
  Problem problem{
      .column = {24, 15, 4},
      .min_line_width = 7,
      .paragraphs = {closed({1, 4, 0}), closed({4, 7, 6, 1, 7, 3, 5, 7, 9, 9, 6, 6})},
      .floats = {{.width = 54, .height = 10, .ref = 9, .styles = {Style::left}, .latest = 7},
                 {.width = 64, .height = 4, .ref = 13, .styles = {Style::right}}},
      .rules = {.page_columns = 3}};
  const Cost optimum = solve(problem, "astar-r").layout.cost;
  for (int seed = 0; seed < 20; ++seed) {
    EXPECT_EQ(solve(problem, "sweep-cuts-" + std::to_string(seed)).layout.cost, optimum);
  }
}

TEST(Threads, ChangeNothingInAProofWithCuts) {
  const Problem problem = corpora::builtin_problem("architecture-window");
  const Solution alone = solve(problem, "sweep", {.threads = 1});
  const Solution shared = solve(problem, "sweep", {.threads = 2});
  ASSERT_FALSE(alone.cuts.empty());
  EXPECT_EQ(shared.layout, alone.layout);
  EXPECT_EQ(shared.cuts, alone.cuts);
  EXPECT_EQ(shared.stats.expands, alone.stats.expands);
  EXPECT_EQ(shared.stats.pushes, alone.stats.pushes);
}

// The limits fall before the first beam, within it, and after it.
TEST(Threads, ChangeNothingThoughTheFirstBeamIsWorkedOutAhead) {
  const Problem problem = corpora::builtin_problem("architecture-window");
  for (const std::uint64_t limit : {100'000, 400'000, 1'200'000}) {
    const Solution alone = solve(problem, "sweep", {.work_limit = limit, .threads = 1});
    const Solution shared = solve(problem, "sweep", {.work_limit = limit, .threads = 2});
    EXPECT_EQ(shared.layout, alone.layout) << limit;
    EXPECT_EQ(shared.lower_bound, alone.lower_bound) << limit;
    EXPECT_EQ(shared.stats.expands, alone.stats.expands) << limit;
  }
}

}  // namespace
}  // namespace flotilla::engine
