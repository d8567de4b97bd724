#include "verify/properties/bundles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/probes/bundle_probe.hpp"
#include "engine/probes/explorer.hpp"
#include "verify/cases/dice.hpp"

namespace flotilla::verify {
namespace {

using engine::BundleProbe;

/// Half of them are as low as can be but for a line or two, since there the rules read the foot.
std::vector<BundleProbe::Member> random_members(Dice& dice, Length most_drop, Length line) {
  const std::int32_t count = dice.between(2, dice.one_in(16) ? 150 : 16);
  // Costs that are far apart must not overflow a vector's lanes.
  const int scale = dice.one_in(8) ? 31 : 0;
  std::vector<BundleProbe::Member> members;
  while (std::ssize(members) < count) {
    const Length least = dice.one_in(2) ? std::max(0, most_drop - 3 * line) : 0;
    members.push_back({dice.between(least, most_drop), dice.one_in(3),
                       Cost{dice.between(0, 6)} << scale, dice.between(0, 2)});
  }
  return members;
}

Score score_of(const BundleProbe::Child& child) { return {child.cost, child.style_rank}; }

std::string judge_lending(const BundleProbe::Outcome& outcome,
                          const std::vector<BundleProbe::Member>& members) {
  const auto step_of = [&](const BundleProbe::Child& child) {
    return fmt::format("step {} to {}, of the member that is {} lower", child.choice,
                       describe(score_of(child)), members[child.member].drop);
  };
  std::map<BundleProbe::Key, Score> best;
  for (const BundleProbe::Child& child : outcome.together) {
    if (std::ranges::find(outcome.alone, child) == outcome.alone.end()) {
      return fmt::format("a bundle has {}, which that does not have alone", step_of(child));
    }
    Score& least = best.try_emplace(child.key, score_of(child)).first->second;
    least = std::min(least, score_of(child));
  }
  for (const BundleProbe::Child& child : outcome.alone) {
    const auto found = best.find(child.key);
    if (found == best.end() || score_of(child) < found->second) {
      return fmt::format("a bundle lacks {}", step_of(child));
    }
  }
  if (outcome.bound_excess == 0) return {};
  return fmt::format("a bundle's bound is {} above a member's", outcome.bound_excess);
}

}  // namespace

LendingSurvey survey_lending(const Problem& problem) {
  constexpr int paths = 4;
  constexpr int most_steps = 60;
  LendingSurvey survey;
  const auto probe = engine::probe_bundles(problem);
  if (!probe) return survey;
  const auto explorer = engine::explore(problem);
  const Length line = problem.paragraphs.empty() ? 1 : problem.paragraphs.front().height;
  Dice dice(word_count(problem), problem.floats.size());
  for (int path = 0; path < paths; ++path) {
    engine::PartialLayout layout = explorer->empty_layout();
    for (int step = 0; step < most_steps && !layout.complete; ++step) {
      auto members = random_members(dice, probe->most_drop(layout.key), line);
      for (const Length drop : probe->drops_across_columns(layout.key)) members.push_back({drop});
      const BundleProbe::Outcome outcome = probe->step(layout.key, members, dice.next());
      survey.members += members.size();
      survey.steps_saved += outcome.steps_saved;
      if (const std::string wrong = judge_lending(outcome, members); !wrong.empty()) {
        survey.finding = fmt::format("at i = {}, j = {}, {}", layout.words, layout.floats, wrong);
        return survey;
      }
      std::vector<engine::PartialLayout> next = explorer->extensions(layout);
      if (next.empty()) break;
      layout = std::move(next[dice.next() % next.size()]);
    }
  }
  return survey;
}

}  // namespace flotilla::verify
