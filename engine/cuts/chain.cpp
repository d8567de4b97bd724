#include "engine/cuts/chain.hpp"

#include <algorithm>

namespace flotilla::engine {

void Chain::work(std::uint64_t expands) {
  while (!is_finished() && stats_.expands < expands) {
    if (search_) {
      if (!search_->advance(stats_)) close(at_);
    } else if (!segment(at_).is_done) {
      start_afresh(at_);
    } else if (at_ > first_ && !segment(at_).is_linked) {
      link(at_);
    } else {
      at_ = review(at_);
    }
  }
}

void Chain::join(const Chain& later) {
  end_ = later.end_;
  if (later.first_margin_ > segment(at_ - 1).margin) at_ = demand_margin(at_, later.first_margin_);
}

void Chain::start_afresh(std::size_t index) {
  Segment& here = segment(index);
  const Segment& next = segment(index + 1);
  Budget& budget = context_->resources.budget;
  here.in = index == first_ ? Cutset(budget) : Cutset(segment(index - 1).out, budget);
  here.out = Cutset(budget);
  here.links.clear();
  here.shift = {};
  here.is_linked = index > first_ || index == 0;
  std::vector<Cutset::Index> entries;
  if (index == first_) {
    entries.push_back(here.in.offer(here.incumbent_key(), {}, Trail::root));
    if (index > 0) here.in.ghost = here.charged(here.incumbent_key(), {}) + first_margin_;
  } else {
    const Cutset& before = segment(index - 1).out;
    here.in.ghost = before.ghost;
    for (Cutset::Index entry = 0; entry < before.size(); ++entry) {
      const Key key = before.key(entry);
      if (here.charged(key, before[entry].merit) < before.ghost ||
          same_key(key, here.incumbent_key())) {
        here.in[entry].merit = before[entry].merit;
        entries.push_back(entry);
      }
    }
  }
  if (index + 2 == segments_->size())
    here.out.offer(next.incumbent_key(), here.incumbent_out(), Trail::root);
  here.out.ghost = next.charged(next.incumbent_key(), here.incumbent_out()) + here.margin;
  search_ = SegmentSearch::start(*context_, here, next, entries, index > 0);
}

// Only what now comes in cheaper than it did, beside the incumbent, has to be searched.
void Chain::link(std::size_t index) {
  Segment& here = segment(index);
  const Cutset& before = segment(index - 1).out;
  here.shift = before.merit_of(here.incumbent_key()) - here.in.merit_of(here.incumbent_key());
  const bool is_ghost_cheaper = before.ghost - here.shift.cost < here.in.ghost;
  if (is_ghost_cheaper) here.in.ghost = before.ghost - here.shift.cost;
  here.is_done = false;
  std::vector<Cutset::Index> cheaper;
  for (Cutset::Index entry = 0; entry < before.size(); ++entry) {
    const Key key = before.key(entry);
    const Merit merit = before[entry].merit - here.shift;
    if (here.charged(key, merit) >= here.in.ghost) continue;
    const auto known = here.in.find(key);
    if (known && here.in[*known].merit <= merit) continue;
    cheaper.push_back(here.in.offer(key, merit, Trail::root));
  }
  here.is_linked = true;
  here.is_done = cheaper.empty() && !is_ghost_cheaper;
  if (!here.is_done)
    search_ = SegmentSearch::start(*context_, here, segment(index + 1), cheaper, is_ghost_cheaper);
}

void Chain::close(std::size_t index) {
  search_.reset();
  Segment& here = segment(index);
  const Segment& next = segment(index + 1);
  Cutset& out = here.out;
  // If the incumbent was bettered on the way, the threshold was higher than the next segment needs.
  const Cost enough =
      next.charged(next.incumbent_key(), out.merit_of(next.incumbent_key())) + here.margin;
  if (enough <= out.ghost) {
    out.ghost = enough;
    out.is_ghost_inherited = false;
  }
  here.least_out = out.ghost;
  for (Cutset::Index entry = 0; entry < out.size(); ++entry) {
    here.least_out = std::min(here.least_out, next.charged(out.key(entry), out[entry].merit));
  }
  here.is_done = true;
  if (index + 1 == end_) return;
  segment(index + 1).is_linked = false;
  if (next.in.size() == 0 && !has_ghost_won_) fit_margin(index + 1);
}

/// A margin is planned as if the incumbent were the best layout. One that is now far ahead of it is
/// likely to be better, so the margin counts from nearer to that one.
void Chain::fit_margin(std::size_t index) {
  constexpr Cost usual_lead_lines = 5;
  const Segment& before = segment(index - 1);
  Segment& here = segment(index);
  const Cost lead = -here.above_incumbent(before.out, before.least_out) -
                    usual_lead_lines * context_->rows.usual_line();
  here.margin = std::max<Cost>(1, here.planned_margin - std::max<Cost>(0, lead) * 3 / 4);
}

/// Returns the segment to go on with.
std::size_t Chain::review(std::size_t index) {
  Segment& here = segment(index);
  const Merit incumbent = here.incumbent_out();
  const Merit best = here.out.merit_of(segment(index + 1).incumbent_key());
  if (best < incumbent) return account_for_gain(index, incumbent.cost - best.cost);
  if (index + 2 < segments_->size() || here.out.ghost > incumbent.cost) return index + 1;
  // The ghost has drifted to the end of the text.
  here.is_done = false;
  const Cost margin = here.above_incumbent(here.in, here.in.ghost);
  return demand_margin(index, with_safety(margin + incumbent.cost - here.out.ghost));
}

/// Something has got to the incumbent's state at the end of segment `last`, and paid `gain` less.
/// Returns the segment to go on with.
std::size_t Chain::account_for_gain(std::size_t last, Cost gain) {
  Route route = trace_route(*segments_, last);
  if (route.origin == Route::Origin::ghost) return raise_margins(route, last, gain);
  if (route.origin == Route::Origin::incumbent) {
    adopt(std::move(route), last);
    return last;
  }
  reopen(route.first, last);
  return route.first;
}

void Chain::adopt(Route route, std::size_t last) {
  for (std::size_t index = route.first; index <= last; ++index) {
    Piece& better = route.entries[last - index].piece;
    Piece& incumbent = segment(index).incumbent;
    incumbent.decisions = std::move(better.decisions);
    incumbent.merit = better.merit;
    // The first key stays as it is, and another chain may be reading it.
    if (index > route.first) incumbent.start = std::move(better.start);
  }
}

/// A ghost has beaten the incumbent, so the margins that it passed were too low. Returns the first
/// segment that must be searched again.
std::size_t Chain::raise_margins(const Route& route, std::size_t last, Cost gain) {
  has_ghost_won_ = true;
  for (std::size_t index = route.first; index < last; ++index) {
    Cost& passed = segment(index).margin;
    passed = std::max(passed, with_safety(route.entries[last - index - 1].excess + gain));
  }
  const Segment& landed = segment(route.first);
  const Cost had = landed.above_incumbent(landed.in, landed.in.ghost);
  const Cost wanted = with_safety(had + gain);
  reopen(route.first, last);
  std::size_t again = demand_margin(route.first, wanted);
  // The ghosts of the cuts just before could often have taken the same way. If that is long, it is
  // cheaper to raise them now than to find each out at its end.
  const Cost doubtful = static_cast<Cost>(last - route.first) / 2 - 1;
  std::size_t cut = route.first;
  for (Cost left = doubtful; left > 0 && cut > first_ + 1; --left) {
    --cut;
    const Cost rise = (wanted - had) / doubtful * left;
    again = std::min(again, demand_margin(cut, segment(cut - 1).margin + rise));
  }
  return again;
}

void Chain::reopen(std::size_t first, std::size_t last) {
  for (std::size_t index = first; index <= last; ++index) segment(index).is_done = false;
}

/// Sees to it that the ghost at a cut will start `wanted` above the incumbent, and returns the
/// first segment that must be searched again for that.
std::size_t Chain::demand_margin(std::size_t cut, Cost wanted) {
  for (;; --cut) {
    if (cut == first_) {
      first_margin_ = std::max(first_margin_, wanted);
      return cut;
    }
    Segment& before = segment(cut - 1);
    before.margin = std::max(before.margin, wanted);
    const Cost missing = wanted - segment(cut).above_incumbent(before.out, before.out.ghost);
    if (missing <= 0) return cut;
    before.is_done = false;
    if (!before.out.is_ghost_inherited) return cut - 1;
    wanted = before.above_incumbent(before.in, before.in.ghost) + missing;
  }
}

// The ghost that won hid others that came second.
Cost Chain::with_safety(Cost margin) const {
  constexpr Cost spare_percent = 30;
  constexpr Cost spare_lines = 15;
  return margin + std::abs(margin) * spare_percent / 100 +
         spare_lines * context_->rows.usual_line() + 1;
}

}  // namespace flotilla::engine
