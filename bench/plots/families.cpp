#include "bench/plots/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/results/factors.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

/// More points than this would bury the curves. The rest are in the plot of all the algorithms.
constexpr std::size_t most_loners = 3;

struct Member {
  std::string algorithm;
  std::string parameter;
};

struct Family {
  std::string title;
  std::vector<Member> members;
};

/// Those with several members, and then the baseline and the first in rank of the other algorithms.
std::vector<Family> families_of(const Grid& grid) {
  std::map<std::string, std::multimap<double, Member>> by_name;
  std::vector<Standing> ranked = standings(grid);
  std::erase_if(ranked, [](const Standing& one) { return one.refuted || one.layouts == 0; });
  for (const Standing& one : ranked) {
    if (const auto member = family_member(one.algorithm)) {
      by_name[member->family].emplace(member->value, Member{one.algorithm, member->parameter});
    }
  }
  std::erase_if(by_name, [](const auto& family) { return family.second.size() < 2; });
  if (by_name.empty()) return {};
  std::vector<Family> families;
  for (const auto& [name, members] : by_name) {
    Family& family = families.emplace_back(Family{name});
    for (const auto& [value, member] : members) family.members.push_back(member);
  }
  std::ranges::stable_partition(
      ranked, [&](const Standing& one) { return one.algorithm == grid.study.against; });
  for (const Standing& one : ranked) {
    const auto member = family_member(one.algorithm);
    if (one.oracle || (member && by_name.contains(member->family))) continue;
    if (families.size() < by_name.size() + most_loners)
      families.push_back({one.algorithm, {{one.algorithm}}});
  }
  return families;
}

bool lay_out(const Family& family, const Row& row) {
  return std::ranges::all_of(family.members, [&](const Member& member) {
    const Cell* cell = row.find(member.algorithm);
    return cell != nullptr && cell->has_layout();
  });
}

void add_point(Curve& curve, const Grid& grid, const Member& member,
               const PlottedMeasure& measure) {
  const Quantity value = [&](const Row& row, const Cell&, const Result& run) {
    return run.has_layout() ? measure.of(row, run).value_or(left_out) : left_out;
  };
  const bool is_time = measure.metric().kind() == Metric::Kind::time;
  const Ratio x =
      geometric_mean_of(grid, member.algorithm, value, is_time ? Average::median : Average::mean);
  const Ratio cost = cost_over_best(grid, member.algorithm);
  if (x.problems == 0 || cost.problems == 0) return;
  const auto percent = [](double ratio) { return 100 * (ratio - 1); };
  const double y = percent(cost.value);
  curve.points.push_back({x.value, y});
  curve.names.push_back(member.parameter);
  if (x.has_interval()) curve.bars.push_back({{x.low, y}, {x.high, y}});
  if (cost.has_interval())
    curve.bars.push_back({{x.value, percent(cost.low)}, {x.value, percent(cost.high)}});
}

}  // namespace

Plot families_plot(const Grid& grid) {
  const PlottedMeasure measure = measure_against_cost(grid);
  Plot plot{"families",
            {measure.title() + ", geometric mean", true},
            {.title = "Cost above the best (%)", .is_excess = true}};
  const std::vector<Family> families = families_of(grid);
  if (families.empty()) return plot;
  for (const Level& level : levels_of(grid)) {
    const Grid shared = level.grid.with_rows([&](const Row& row) {
      return std::ranges::all_of(families, [&](const Family& family) {
        return family.members.size() == 1 || lay_out(family, row);
      });
    });
    const std::size_t all = level.grid.rows.size();
    const std::string scope =
        (shared.rows.size() < all ? format_count(shared.rows.size()) + " of " : "") +
        counted(all, "problem");
    for (const Family& family : families) {
      if (!std::ranges::all_of(shared.rows, [&](const Row& row) { return lay_out(family, row); }))
        continue;
      Curve curve{.algorithm = family.members.front().algorithm,
                  .title = family.title,
                  .stroke = family.members.size() > 1 ? Stroke::line_with_marks : Stroke::marks,
                  .panel = level.title.empty() ? scope : level.title + ": " + scope};
      for (const Member& member : family.members) add_point(curve, shared, member, measure);
      if (!curve.points.empty()) plot.curves.push_back(std::move(curve));
    }
  }
  return plot;
}

}  // namespace flotilla::bench
