#include "latex/plan/fillings.hpp"

#include <algorithm>
#include <tuple>

#include "latex/plan/quotas.hpp"

namespace flotilla::latex {
namespace {

constexpr std::size_t most_floats = 4;

std::vector<Area> areas_of(const Galley& galley, const GalleyFloat& each) {
  std::vector<Area> areas;
  if (may_stand_at_top(galley, each)) areas.push_back(each.is_wide ? Area::wide_top : Area::top);
  if (may_stand_at_bottom(galley, each))
    areas.push_back(each.is_wide ? Area::wide_bottom : Area::bottom);
  if (areas.empty() || each.specifier.page) areas.push_back(Area::page);
  if (each.specifier.here) areas.push_back(Area::here);
  return areas;
}

void narrow(Range& range, int first, int last) {
  range = {std::max(range.first, first), std::min(range.last, last)};
}

}  // namespace

Fillings::Fillings(const Galley& galley, double squeeze, std::vector<int> soonest)
    : galley_(galley), squeeze_(squeeze), soonest_(std::move(soonest)) {
  for (std::size_t index = 0; index < galley.floats.size(); ++index) {
    const auto sequence = static_cast<std::size_t>(galley.floats[index].sequence);
    if (sequence >= sequences_.size()) sequences_.resize(sequence + 1);
    turns_.push_back(sequences_[sequence].size());
    sequences_[sequence].push_back(index);
  }
}

std::vector<Filling> Fillings::of(const Opening& opening) const {
  const int size = static_cast<int>(galley_.chunks.size());
  std::vector<Filling> found;
  extend(opening, {.after = opening.before, .starts = opening.starts, .ends = {0, size}}, found);
  for (Filling& filling : found) {
    for (std::size_t index = 0; index < galley_.floats.size(); ++index) {
      if (!is_placed(filling.after, index))
        narrow(filling.ends, 0, galley_.floats[index].latest.value_or(size));
    }
  }
  // Most floats leave the same room at a column's top as at its foot.
  const auto effect = [](const Filling& each) {
    return std::tie(each.after, each.height, each.starts, each.ends);
  };
  std::ranges::stable_sort(found, {}, effect);
  found.erase(std::ranges::unique(found, {}, effect).begin(), found.end());
  return found;
}

void Fillings::extend(const Opening& opening, const Filling& filling,
                      std::vector<Filling>& found) const {
  if (is_whole(filling)) found.push_back(filling);
  if (filling.floats.size() == most_floats) return;
  for (std::size_t sequence = 0; sequence < sequences_.size(); ++sequence) {
    if (filling.after[sequence] == sequences_[sequence].size()) continue;
    const std::size_t index = sequences_[sequence][filling.after[sequence]];
    if (galley_.floats[index].is_wide != opening.is_wide || soonest_[index] > filling.starts.last)
      continue;
    for (const Area area : areas_of(galley_, galley_.floats[index])) {
      if (!filling.floats.empty() &&
          (filling.is_sheet() != (area == Area::page) ||
           std::tie(area, index) <
               std::tie(filling.floats.back().area, filling.floats.back().index)))
        continue;
      const Filling longer = with(filling, index, area);
      if (admits(opening, longer)) extend(opening, longer, found);
    }
  }
}

Filling Fillings::with(Filling filling, std::size_t index, Area area) const {
  const GalleyFloat& each = galley_.floats[index];
  const int latest = each.latest.value_or(static_cast<int>(galley_.chunks.size()));
  filling.floats.push_back({.index = index, .area = area, .top = in_tex(filling.height)});
  ++filling.after[each.sequence];
  filling.starts.first = std::max(filling.starts.first, soonest_[index]);
  if (area == Area::here) {
    filling.height += height_in_text(galley_, each, squeeze_);
    narrow(filling.starts, 0, each.source);
    narrow(filling.ends, each.source, filling.ends.last);
  } else {
    filling.height +=
        height_at_edge(galley_, each, squeeze_, filling.is_stacked(filling.floats.size() - 1));
    narrow(area == Area::bottom ? filling.ends : filling.starts, each.earliest, latest);
  }
  if (area == Area::page) filling.height = in_model(galley_.height);
  return filling;
}

bool Fillings::admits(const Opening& opening, const Filling& filling) const {
  if (filling.starts.first > filling.starts.last || filling.ends.first > filling.ends.last)
    return false;
  if (filling.is_sheet()) return in_tex(opening.height) + galley_.line > galley_.height;
  const PlannedFloat& last = filling.floats.back();
  // The model has one float at a column's foot.
  if (last.area >= Area::bottom && filling.is_stacked(filling.floats.size() - 1)) return false;
  if (last.area <= Area::top && last.top > room_at_top(galley_, galley_.floats[last.index]))
    return false;
  return filling.height < opening.height &&
         keeps_quotas(galley_, {.floats = filling.floats, .height = in_tex(opening.height)});
}

/// A sheet may need more floats to be full enough.
bool Fillings::is_whole(const Filling& filling) const {
  if (!filling.is_sheet()) return true;
  std::vector<std::size_t> floats;
  floats.reserve(filling.floats.size());
  for (const PlannedFloat& each : filling.floats) floats.push_back(each.index);
  return may_share_sheet(galley_, floats) ||
         (floats.size() == 1 && areas_of(galley_, galley_.floats[floats[0]])[0] == Area::page);
}

}  // namespace flotilla::latex
