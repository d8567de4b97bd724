// The cost is linear in each penalty, and no step depends on more than whether that is 0. So what a
// layout pays of one kind is what it pays more once that kind is doubled. The model's steps then
// need to keep no accounts, which would slow every search that stands on them.
#include "verify/audit/cost_kinds.hpp"

#include <map>

#include "engine/problem/rule_fields.hpp"
#include "verify/check/retrace.hpp"

namespace flotilla::verify {
namespace {

std::map<std::string, std::vector<Length*>> penalties_by_kind(Problem& problem) {
  std::map<std::string, std::vector<Length*>> kinds;
  const auto add = [&](std::string_view kind, Length& penalty) {
    if (penalty > 0) kinds[std::string(kind)].push_back(&penalty);
  };
  engine::for_each_rule<engine::NumberRule>([&](const engine::NumberRule& rule) {
    constexpr std::string_view ending = "_penalty";
    const std::string_view name = rule.name;
    if (name.ends_with(ending))
      add(name.substr(0, name.size() - ending.size()), problem.rules.*rule.member);
  });
  for (Paragraph& paragraph : problem.paragraphs) {
    add("keep_with_next", paragraph.keep_with_next);
    add("keep_together", paragraph.keep_together);
    for (Wording& wording : paragraph.wordings) add("wording", wording.penalty);
  }
  for (Float& each : problem.floats) {
    for (Length& penalty : each.style_penalties) add("style", penalty);
    add("section", each.section_penalty);
    for (FloatSize& size : each.sizes) add("size", size.penalty);
  }
  return kinds;
}

CostByCause cost_of(const Problem& problem, const Layout& layout) {
  const Steps steps(problem);
  return retrace(steps, layout).cost();
}

}  // namespace

std::vector<std::pair<std::string, Cost>> cost_by_kind(const Problem& problem,
                                                       const Layout& layout) {
  const CostByCause cost = cost_of(problem, layout);
  std::vector<std::pair<std::string, Cost>> paid{{"distance", cost.distance},
                                                 {"whitespace", cost.whitespace}};
  Problem dearer = problem;
  for (const auto& [kind, penalties] : penalties_by_kind(dearer)) {
    for (Length* penalty : penalties) *penalty *= 2;
    paid.emplace_back(kind, cost_of(dearer, layout).total() - cost.total());
    for (Length* penalty : penalties) *penalty /= 2;
  }
  return paid;
}

}  // namespace flotilla::verify
