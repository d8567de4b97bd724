#include "engine/cuts/proof.hpp"

#include "engine/cuts/chain.hpp"
#include "engine/cuts/incumbent.hpp"

namespace flotilla::engine {
namespace {

Segments make_segments(const Search& search, const Rows& rows, std::span<const PlannedCut> plan) {
  const std::int32_t words = search.document.text.size();
  Segments segments;
  segments.reserve(plan.size() + 2);
  const auto add = [&](std::int32_t to, Cost margin) {
    const std::int32_t from = segments.empty() ? 0 : segments.back().stretch.to;
    segments.emplace_back(search.document, rows, Stretch{from, to}, margin, search.budget);
  };
  for (const PlannedCut& cut : plan) add(cut.word, cut.margin);
  add(words, 1);
  add(words, 0);
  share_out_incumbent(search, segments);
  return segments;
}

void offer_incumbent(Search& search, const Segments& segments) {
  Merit merit;
  for (const Segment& segment : segments) merit = merit + segment.incumbent.merit;
  if (merit >= search.best()) return;
  std::vector<Decision> decisions;
  for (const Segment& segment : segments) {
    decisions.insert(decisions.end(), segment.incumbent.decisions.begin(),
                     segment.incumbent.decisions.end());
  }
  search.offer(merit, std::move(decisions));
}

// A charged cost never falls from one cut to the next, so a segment that is not done adds nothing.
// A segment that is not linked takes all that comes in for its ghost, and so loses its margin.
void offer_lower_bound(Search& search, const Segments& segments) {
  std::vector<Cut> cuts;
  Cost least = 0;
  for (std::size_t first = 0; first + 1 < segments.size();) {
    if (!segments[first].is_done) {
      ++first;
      continue;
    }
    const std::size_t kept = cuts.size();
    Cost zero = first == 0 ? 0 : least - segments[first].in.ghost;
    std::size_t end = first;
    do {
      if (end > first) zero += segments[end].shift.cost;
      if (end > 0) cuts.push_back(segments[end].cut(zero + segments[end].in.ghost));
      ++end;
    } while (segments[end].is_done && segments[end].is_linked);
    const Cost reached = zero + segments[end - 1].least_out;
    if (reached > least || end - first + 1 == segments.size()) {
      least = reached;
      // The next ghost starts from the least, whatever was proved about dearer layouts.
      if (end + 1 < segments.size() && !segments[end].is_done)
        cuts.push_back(segments[end].cut(least));
    } else {
      cuts.resize(kept);
    }
    first = end;
  }
  search.raise_lower_bound(least, std::move(cuts));
}

/// Joins finished neighbours in pairs, so that their seams are mended side by side.
void join_finished(std::vector<Chain>& chains) {
  for (std::size_t index = 0; index + 1 < chains.size(); ++index) {
    if (!chains[index].is_finished() || !chains[index + 1].is_finished()) continue;
    chains[index].join(chains[index + 1]);
    chains.erase(chains.begin() + static_cast<std::ptrdiff_t>(index) + 1);
  }
}

/// Gives each chain the same work, so that a work limit stops them all at the same place every
/// time.
void run_round(Search& search, Workers& workers, std::vector<Chain>& chains) {
  constexpr std::uint64_t usual_share = 400'000;
  std::vector<Chain*> busy;
  for (Chain& chain : chains) {
    if (!chain.is_finished()) busy.push_back(&chain);
  }
  const std::uint64_t left = search.budget.work_left(search.stats.expands);
  const std::uint64_t share = std::min(usual_share, (left - 1) / busy.size() + 1);
  workers.for_each(busy.size(), true, [&](std::size_t index) { busy[index]->work(share); });
}

}  // namespace

bool prove_in_segments(Search& search, const ProofContext& context,
                       std::span<const PlannedCut> plan, std::size_t chains_wanted,
                       const Pause& pause) {
  constexpr Cost lines_worth_a_new_plan = 30;
  Segments segments = make_segments(search, context.rows, plan);
  const std::size_t stretches = segments.size() - 1;
  const std::size_t count = std::clamp<std::size_t>(chains_wanted, 1, stretches);
  std::vector<Chain> chains;
  chains.reserve(count);
  for (std::size_t chain = 0; chain < count; ++chain) {
    chains.emplace_back(context, segments, stretches * chain / count,
                        stretches * (chain + 1) / count);
  }
  const auto publish = [&] {
    for (Chain& chain : chains) search.stats.add(chain.take_stats());
    offer_incumbent(search, segments);
    if (context.has_ghosts) offer_lower_bound(search, segments);
  };
  while (chains.size() > 1 || !chains.front().is_finished()) {
    search.budget.check_work(search.stats.expands);
    search.poll();
    std::uint64_t effort_left = 0;
    for (const Chain& chain : chains) effort_left += chain.effort_left();
    const Cost before = search.best().cost;
    pause(effort_left);
    if (before - search.best().cost > lines_worth_a_new_plan * context.rows.usual_line())
      return false;
    join_finished(chains);
    try {
      run_round(search, context.resources.workers, chains);
    } catch (const LimitReached&) {
      publish();
      throw;
    }
    publish();
  }
  return true;
}

}  // namespace flotilla::engine
