#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>

#include "engine/probes/explorer.hpp"
#include "verify/cases/problem_edits.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/cases/shrink.hpp"
#include "verify/fuzz/isolation.hpp"
#include "verify/model/steps.hpp"
#include "verify/oracles/plain.hpp"

namespace flotilla::verify {
namespace {

using Kinds = std::map<std::string, bool>;

Kinds core_kinds(const Problem& problem, const Layout& layout) {
  Kinds kinds;
  const Steps steps(problem);
  const Column& column = problem.column;
  for (std::size_t index = 0; index < layout.floats.size(); ++index) {
    const Float& given = problem.floats[index];
    const PlacedFloat& placed = layout.floats[index];
    kinds["spanning float"] |= steps.canvas.shape(given, 0, placed.style).columns > 1;
    kinds["too-tall float"] |= given.height > column.height;
    kinds["shared reference"] |= index > 0 && given.ref == problem.floats[index - 1].ref;
    kinds["float after the text"] |= std::pair(placed.column, placed.top) >
                                     std::pair(layout.lines.back().column, layout.lines.back().top);
    kinds["style other than the first"] |= placed.style != given.styles[0];
  }
  for (const PlacedLine& line : layout.lines) {
    const std::int64_t left = line.box.x - line.column * steps.canvas.pitch;
    kinds["line bitten on both sides"] |= left > 0 && left + line.box.width < column.width;
    kinds["overlong word"] |= steps.text[line.first_word].width > column.width;
    kinds["line of mixed heights"] |= steps.text[line.first_word].height < line.box.height;
  }
  kinds["lengths past 16 bits"] = column.height > 1 << 16;
  return kinds;
}

/// What sweep's mirror pairs and its bound on whitespace need.
Kinds sweep_kinds(const Problem& problem, const Layout& /*layout*/) {
  const std::vector left_first{Style::left, Style::right};
  const std::vector right_first{Style::right, Style::left};
  Kinds kinds;
  for (std::size_t index = 1; index < problem.floats.size(); ++index) {
    const auto& before = problem.floats[index - 1].styles;
    const auto& styles = problem.floats[index].styles;
    kinds["either side, in both orders"] |= before == left_first && styles == right_first;
    kinds["one side after either"] |= before == left_first && styles == std::vector{Style::right};
  }
  const auto explorer = engine::explore(problem);
  const engine::PartialLayout empty = explorer->empty_layout();
  kinds["whitespace foreseen"] = !problem.floats.empty() && explorer->sweep_bound(empty) > empty.r;
  return kinds;
}

/// A rule counts only where it changes the optimal layout or its cost.
Kinds extension_kinds(const Problem& problem, const Layout& layout) {
  Kinds kinds;
  const auto without = [&](const char* name, auto Rules::* rule) {
    Problem other = problem;
    other.rules.*rule = {};
    kinds[name] = other != problem && plain_astar(other).layout != layout;
  };
  without("float_gap", &Rules::float_gap);
  without("short_column_lines", &Rules::short_column_lines);
  without("widow_penalty", &Rules::widow_penalty);
  without("orphan_penalty", &Rules::orphan_penalty);
  without("stranded_heading_penalty", &Rules::stranded_heading_penalty);
  without("split_heading_penalty", &Rules::split_heading_penalty);
  without("no_lone_lines", &Rules::no_lone_lines);
  without("fewer_words", &Rules::fewer_words);
  without("page_columns", &Rules::page_columns);
  without("distance_from", &Rules::distance_from);
  without("straight_distance", &Rules::straight_distance);
  without("right_to_left", &Rules::right_to_left);
  kinds["rebreak"] = layout.rebroken && !std::ranges::equal(layout.rebroken->words, layout.lines,
                                                            {}, {}, &PlacedLine::words);
  kinds["wordings"] = !layout.wordings.empty();
  kinds["sizes"] = std::ranges::any_of(layout.floats, &PlacedFloat::size);
  for (const Float& each : problem.floats)
    kinds["style_penalties"] |= !each.style_penalties.empty();
  for (std::size_t index = 1; index < problem.paragraphs.size(); ++index) {
    kinds["break_before"] |= problem.paragraphs[index].break_before != Break::none;
  }
  return kinds;
}

void expect_no_rare_kind(bool extensions, Kinds (*kinds_of)(const Problem&, const Layout&)) {
  constexpr int cases = 1000;
  std::map<std::string, int> counts;
  for (int number = 0; number < cases; ++number) {
    const Problem problem = random_problem(1, number, Scale::tiny, extensions);
    for (const auto& [kind, seen] : kinds_of(problem, plain_astar(problem).layout)) {
      counts[kind] += seen ? 1 : 0;
    }
  }
  for (const auto& [kind, count] : counts) {
    std::cout << kind << ": " << 100.0 * count / cases << "%\n";
    EXPECT_GE(count, cases / 50) << kind;
  }
}

TEST(RandomProblems, ReachEveryAwkwardKind) { expect_no_rare_kind(false, core_kinds); }

TEST(RandomProblems, ReachSweepsShortCuts) { expect_no_rare_kind(false, sweep_kinds); }

// Where a beam finds the optimum first, a proof that prunes too much does no visible harm.
TEST(RandomProblems, AreOftenTooHardForANarrowBeam) {
  constexpr int cases = 200;
  int hard = 0;
  for (int number = 0; number < cases; ++number) {
    const Problem problem = random_problem(1, number, Scale::small, false);
    const Layout narrow = solve(problem, "beam-32").layout;
    const Layout best = solve(problem, "sweep", {.work_limit = 50'000}).layout;
    hard += std::tie(best.cost, best.style_rank) < std::tie(narrow.cost, narrow.style_rank) ? 1 : 0;
  }
  std::cout << hard << " of " << cases << "\n";
  EXPECT_GE(hard, cases / 50);
}

TEST(RandomProblems, MakeEveryExtensionMatter) { expect_no_rare_kind(true, extension_kinds); }

TEST(RandomProblems, AreValidAndDependOnTheSeedAndTheNumber) {
  for (const Scale scale : {Scale::tiny, Scale::small, Scale::medium, Scale::mixed}) {
    for (int number = 0; number < 200; ++number) {
      const Problem problem = random_problem(5, number, scale, true);
      ASSERT_NO_THROW(validate(problem));
      EXPECT_TRUE(problem == random_problem(5, number, scale, true));
      EXPECT_FALSE(problem == random_problem(6, number, scale, true));
      EXPECT_FALSE(problem == random_problem(5, number + 1, scale, true));
    }
  }
}

TEST(Shrinking, EndsAtTheLeastProblemThatStillFails) {
  const auto fails = [](const Problem& problem) { return problem.floats.size() >= 2; };
  Problem problem = random_problem(1, 0, Scale::medium, true);
  while (true) {
    const std::vector<Problem> simpler = simpler_problems(problem);
    ASSERT_TRUE(std::ranges::all_of(simpler, is_valid));
    const auto next = std::ranges::find_if(simpler, fails);
    if (next == simpler.end()) break;
    problem = *next;
  }
  EXPECT_EQ(word_count(problem), 1);
  EXPECT_EQ(problem.floats.size(), 2);
  EXPECT_TRUE(problem.column == (Column{1, 1, 0}));
  EXPECT_TRUE(problem.rules == Rules{});
}

/// Tests 40 and up misbehave, in their stage 3.
FailedTest failure_of(const std::function<std::string()>& misbehave, double hang_seconds = 60) {
  const HuntResult result = first_failure({.end = 100, .jobs = 3, .hang_seconds = hang_seconds},
                                          [&](std::uint64_t number, const EnterStage& enter) {
                                            enter(3);
                                            return number >= 40 ? misbehave() : "";
                                          });
  EXPECT_EQ(result.next, 41);
  EXPECT_EQ(result.failed.value().number, 40);
  EXPECT_EQ(result.failed.value().stage, 3);
  return result.failed.value();
}

TEST(Isolation, ReportsTheFirstFailureOfAnyKind) {
  EXPECT_EQ(failure_of([] { return "wrong"; }).symptom, "wrong");
  EXPECT_EQ(failure_of([]() -> std::string { throw std::logic_error("no"); }).symptom,
            "threw \"no\"");
  EXPECT_EQ(failure_of([] { return std::to_string(raise(SIGKILL)); }).symptom,
            "crashed: it was killed by signal 9 (Killed)");
  EXPECT_EQ(failure_of([] { return std::to_string(pause()); }, 1).symptom,
            "hung: no answer in 1 s");
}

TEST(Isolation, RunsEveryTestWhenNoneFails) {
  const HuntResult result = first_failure({.begin = 5, .end = 50, .jobs = 2},
                                          [](std::uint64_t, const EnterStage&) { return ""; });
  EXPECT_EQ(result.next, 50);
  EXPECT_FALSE(result.failed);
}

}  // namespace
}  // namespace flotilla::verify
