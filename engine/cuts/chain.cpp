#include "engine/cuts/chain.hpp"

#include "engine/cuts/guide.hpp"
#include "engine/cuts/lane.hpp"

namespace flotilla::engine {
namespace {

Legs lay_legs(const Search& search, const Ruler& ruler, std::span<const PlannedCut> plan) {
  const std::int32_t words = search.document.text.size();
  Legs legs;
  legs.reserve(plan.size() + 2);
  const auto add = [&](std::int32_t to, Cost margin) {
    const std::int32_t from = legs.empty() ? 0 : legs.back().stretch.to;
    legs.emplace_back(search.document, ruler, Stretch{from, to}, search.budget).margin = margin;
  };
  for (const PlannedCut& cut : plan) add(cut.word, cut.margin);
  add(words, 1);
  add(words, 0);
  share_out_guide(search, legs);
  return legs;
}

void offer_guide(Search& search, const Legs& legs) {
  Merit merit;
  for (const Leg& leg : legs) merit = merit + leg.guide.merit;
  if (merit >= search.best()) return;
  std::vector<Decision> decisions;
  for (const Leg& leg : legs) {
    decisions.insert(decisions.end(), leg.guide.decisions.begin(), leg.guide.decisions.end());
  }
  search.offer(merit, std::move(decisions));
}

// A charged cost never falls from one cut to the next, so a leg that is not done adds nothing. A
// leg that is not linked takes all that comes in for its ghost, and so loses its margin.
void offer_lower_bound(Search& search, const Legs& legs) {
  std::vector<Cut> cuts;
  Cost least = 0;
  for (std::size_t first = 0; first + 1 < legs.size();) {
    if (!legs[first].is_done) {
      ++first;
      continue;
    }
    const std::size_t kept = cuts.size();
    Cost zero = first == 0 ? 0 : least - legs[first].in.ghost;
    std::size_t end = first;
    do {
      if (end > first) zero += legs[end].shift.cost;
      if (end > 0) cuts.push_back({legs[end].stretch.from, zero + legs[end].in.ghost});
      ++end;
    } while (legs[end].is_done && legs[end].is_linked);
    const Cost reached = zero + legs[end - 1].least_out;
    if (reached > least || end - first + 1 == legs.size()) {
      least = reached;
      // The next ghost starts from the least, whatever was proved about dearer layouts.
      if (end + 1 < legs.size() && !legs[end].is_done)
        cuts.push_back({legs[end].stretch.from, least});
    } else {
      cuts.resize(kept);
    }
    first = end;
  }
  search.raise_lower_bound(least, std::move(cuts));
}

/// Joins finished neighbours in pairs, so that their seams are mended side by side.
void join_finished(std::vector<Lane>& lanes) {
  for (std::size_t index = 0; index + 1 < lanes.size(); ++index) {
    if (!lanes[index].is_finished() || !lanes[index + 1].is_finished()) continue;
    lanes[index].join(lanes[index + 1]);
    lanes.erase(lanes.begin() + static_cast<std::ptrdiff_t>(index) + 1);
  }
}

/// Gives each lane the same work, so that a work limit stops them all at the same place every time.
void run_wave(Search& search, Workers& workers, std::vector<Lane>& lanes) {
  constexpr std::uint64_t usual_share = 100'000;
  std::vector<Lane*> busy;
  for (Lane& lane : lanes) {
    if (!lane.is_finished()) busy.push_back(&lane);
  }
  const std::uint64_t left = search.budget.work_left(search.stats.expands);
  const std::uint64_t share = std::min(usual_share, (left - 1) / busy.size() + 1);
  workers.for_each(busy.size(), true, [&](std::size_t index) { busy[index]->work(share); });
}

}  // namespace

bool run_chain(Search& search, const Ground& ground, std::span<const PlannedCut> plan,
               std::size_t lanes_wanted, const Pause& pause) {
  constexpr Cost lines_worth_a_new_plan = 30;
  Legs legs = lay_legs(search, ground.ruler, plan);
  const std::size_t stretches = legs.size() - 1;
  const std::size_t count = std::clamp<std::size_t>(lanes_wanted, 1, stretches);
  std::vector<Lane> lanes;
  lanes.reserve(count);
  for (std::size_t lane = 0; lane < count; ++lane) {
    lanes.emplace_back(ground, legs, stretches * lane / count, stretches * (lane + 1) / count);
  }
  const auto publish = [&] {
    for (Lane& lane : lanes) add_counts(search.stats, lane.take_stats());
    offer_guide(search, legs);
    if (ground.has_ghosts) offer_lower_bound(search, legs);
  };
  while (lanes.size() > 1 || !lanes.front().is_finished()) {
    search.budget.check_work(search.stats.expands);
    search.poll();
    std::uint64_t expands_left = 0;
    for (const Lane& lane : lanes) expands_left += lane.expands_left();
    const Cost before = search.best().cost;
    pause(expands_left);
    if (before - search.best().cost > lines_worth_a_new_plan * ground.ruler.usual_line())
      return false;
    join_finished(lanes);
    try {
      run_wave(search, ground.shop.workers, lanes);
    } catch (const LimitReached&) {
      publish();
      throw;
    }
    publish();
  }
  return true;
}

}  // namespace flotilla::engine
