#include "latex/plan/steps.hpp"

#include <algorithm>

namespace flotilla::latex {
namespace {

/// `pages` has each chunk's.
void add_units(const Galley& galley, const Step& step, const std::vector<int>& pages,
               std::vector<Unit>& units) {
  const Filling& filling = *step.filling;
  for (std::size_t at = 0; at < filling.floats.size(); ++at) {
    const PlannedFloat& planned = filling.floats[at];
    const GalleyFloat& each = galley.floats[planned.index];
    if (filling.is_sheet() && at > 0) {
      units.back().floats.push_back(planned.index);
      units.back().mode = Unit::Mode::sheet;
      continue;
    }
    const bool is_at_foot = planned.area == Area::bottom;
    const int place = is_at_foot ? step.end : step.before->end;
    units.push_back(
        {.floats = {planned.index},
         .mode = planned.area == Area::here ? Unit::Mode::here : Unit::Mode::edge,
         .is_given_up = each.is_first_cited_here && pages[each.references[0]] != step.page,
         .avoids_bottom = !is_at_foot,
         .earliest = place,
         .latest = planned.area == Area::wide_bottom ? std::nullopt : std::optional(place),
         .is_sketched = true,
         .is_stacked = filling.is_stacked(at)});
  }
}

}  // namespace

std::vector<Unit> units_up_to(const Galley& galley, const Step& last) {
  std::vector<const Step*> path;
  for (const Step* step = &last; step->filling != nullptr; step = step->before)
    path.push_back(step);
  std::ranges::reverse(path);
  std::vector<int> pages;
  for (const Step* step : path) pages.resize(step->end, step->page);
  std::vector<Unit> units;
  for (const Step* step : path) add_units(galley, *step, pages, units);
  return units;
}

}  // namespace flotilla::latex
