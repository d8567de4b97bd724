#include "engine/cuts/lane.hpp"

#include <algorithm>

namespace flotilla::engine {
namespace {

/// Fills `decisions` with the way to an entry of `leg.out`. Returns the entry of `leg.in` that it
/// came from, or nothing if it came from the ghost.
std::optional<Crossing::Index> follow_back(const Leg& leg, Crossing::Index entry,
                                           std::vector<Decision>& decisions) {
  for (Trail::Index at = leg.out[entry].history; at != Trail::root; at = leg.links[at].parent) {
    const Decision decision = leg.links[at].decision;
    if (decision.word == Leg::origin) {
      std::ranges::reverse(decisions);
      return decision.choice.code() - 1;
    }
    decisions.push_back(decision);
  }
  return std::nullopt;
}

}  // namespace

void Lane::work(std::uint64_t expands) {
  while (!is_finished() && stats_.expands < expands) {
    if (run_) {
      if (!run_->advance(stats_)) close(at_);
    } else if (!leg(at_).is_done) {
      start_afresh(at_);
    } else if (at_ > first_ && !leg(at_).is_linked) {
      link(at_);
    } else {
      at_ = review(at_);
    }
  }
}

void Lane::join(const Lane& later) {
  end_ = later.end_;
  if (later.first_margin_ > leg(at_ - 1).margin) at_ = demand_margin(at_, later.first_margin_);
}

void Lane::start_afresh(std::size_t index) {
  Leg& here = leg(index);
  const Leg& next = leg(index + 1);
  Budget& budget = ground_->shop.budget;
  here.in = Crossing(budget);
  here.out = Crossing(budget);
  here.links.clear();
  here.shift = {};
  here.is_linked = index > first_ || index == 0;
  std::vector<Crossing::Index> entries;
  if (index == first_) {
    entries.push_back(here.in.offer(here.anchor(), {}, Trail::root));
    if (index > 0) here.in.ghost = here.charged(here.anchor(), {}) + first_margin_;
  } else {
    const Crossing& before = leg(index - 1).out;
    here.in.ghost = before.ghost;
    for (Crossing::Index entry = 0; entry < before.size(); ++entry) {
      const Key key = before.key(entry);
      if (here.charged(key, before[entry].merit) < before.ghost || same_key(key, here.anchor())) {
        entries.push_back(here.in.offer(key, before[entry].merit, Trail::root));
      }
    }
  }
  if (index + 2 == legs_->size()) here.out.offer(next.anchor(), here.guide_out(), Trail::root);
  here.out.ghost = next.charged(next.anchor(), here.guide_out()) + here.margin;
  run_ = LegRun::start(*ground_, here, next, entries, index > 0);
}

// Only what now comes in cheaper than it did, beside the anchor, has to be run.
void Lane::link(std::size_t index) {
  Leg& here = leg(index);
  const Crossing& before = leg(index - 1).out;
  here.shift = before.merit_of(here.anchor()) - here.in.merit_of(here.anchor());
  const bool is_ghost_cheaper = before.ghost - here.shift.cost < here.in.ghost;
  if (is_ghost_cheaper) here.in.ghost = before.ghost - here.shift.cost;
  here.is_done = false;
  std::vector<Crossing::Index> cheaper;
  for (Crossing::Index entry = 0; entry < before.size(); ++entry) {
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
    run_ = LegRun::start(*ground_, here, leg(index + 1), cheaper, is_ghost_cheaper);
}

void Lane::close(std::size_t index) {
  run_.reset();
  Leg& here = leg(index);
  const Leg& next = leg(index + 1);
  Crossing& out = here.out;
  // If the guide was bettered on the way, the threshold was higher than the next leg needs.
  const Cost enough = next.charged(next.anchor(), out.merit_of(next.anchor())) + here.margin;
  if (enough <= out.ghost) {
    out.ghost = enough;
    out.is_ghost_inherited = false;
  }
  here.least_out = out.ghost;
  for (Crossing::Index entry = 0; entry < out.size(); ++entry) {
    here.least_out = std::min(here.least_out, next.charged(out.key(entry), out[entry].merit));
  }
  here.is_done = true;
  if (index + 1 < end_) leg(index + 1).is_linked = false;
}

/// Returns the leg to go on with.
std::size_t Lane::review(std::size_t index) {
  Leg& here = leg(index);
  const Merit guide = here.guide_out();
  const Merit best = here.out.merit_of(leg(index + 1).anchor());
  if (best < guide) return trace_gain(index, guide.cost - best.cost);
  if (index + 2 < legs_->size() || here.out.ghost > guide.cost) return index + 1;
  // The ghost has drifted to the end of the text.
  here.is_done = false;
  const Cost margin = here.above_anchor(here.in, here.in.ghost);
  return demand_margin(index, with_safety(margin + guide.cost - here.out.ghost));
}

// Something has reached the anchor after leg `last` ahead of the guide. If it left the guide at an
// earlier anchor, it is a better layout. If it is a ghost, the margins that it passed were too low.
std::size_t Lane::trace_gain(std::size_t last, Cost gain) {
  const auto redo_from = [&](std::size_t first) {
    for (std::size_t index = first; index <= last; ++index) leg(index).is_done = false;
  };
  std::vector<Piece> pieces;  // from `last` backwards
  std::vector<Cost> excesses;
  std::optional<Crossing::Index> entry = leg(last).out.find(leg(last + 1).anchor());
  for (std::size_t index = last;; --index) {
    const Leg& here = leg(index);
    std::vector<Decision> decisions;
    const auto source = follow_back(here, entry.value(), decisions);
    if (!source) {
      const Cost margin = here.above_anchor(here.in, here.in.ghost);
      for (std::size_t back = 0; back < excesses.size(); ++back) {
        Cost& passed = leg(last - back - 1).margin;
        passed = std::max(passed, with_safety(excesses[back] + gain));
      }
      // Ghosts from the cuts just before can most likely find the same way.
      const std::size_t suspects = last - index;
      const std::size_t first = index - std::min(index - first_, suspects);
      redo_from(first);
      std::size_t resume = first;
      for (std::size_t cut = first; cut <= index; ++cut) {
        if (cut > 0) resume = std::min(resume, demand_margin(cut, with_safety(margin + gain)));
      }
      return resume;
    }
    const Key key = here.in.key(*source);
    const Merit merit = here.in[*source].merit;
    pieces.push_back(
        {{key, key + key_length(key)}, std::move(decisions), here.out[*entry].merit - merit});
    excesses.push_back(here.above_anchor(here.in, here.charged(key, merit)));
    if (same_key(key, here.anchor())) break;
    const Crossing& before = leg(index - 1).out;
    entry = before.find(key);
    if (!entry || before[*entry].merit - here.shift != merit) {
      // It came of a ghost that has been laid since.
      redo_from(index);
      return index;
    }
  }
  for (std::size_t back = 0; back < pieces.size(); ++back) {
    Piece& guide = leg(last - back).guide;
    guide.decisions = std::move(pieces[back].decisions);
    guide.merit = pieces[back].merit;
    // The first anchor stays as it is, and another lane may be reading it.
    if (back + 1 < pieces.size()) guide.start = std::move(pieces[back].start);
  }
  return last;
}

/// Sees to it that the ghost at a cut will start `wanted` above the anchor, and returns the first
/// leg that must be run again for that.
std::size_t Lane::demand_margin(std::size_t cut, Cost wanted) {
  for (;; --cut) {
    if (cut == first_) {
      first_margin_ = std::max(first_margin_, wanted);
      return cut;
    }
    Leg& before = leg(cut - 1);
    before.margin = std::max(before.margin, wanted);
    const Cost missing = wanted - leg(cut).above_anchor(before.out, before.out.ghost);
    if (missing <= 0) return cut;
    before.is_done = false;
    if (!before.out.is_ghost_inherited) return cut - 1;
    wanted = before.above_anchor(before.in, before.in.ghost) + missing;
  }
}

// The ghost that won hid others that came second.
Cost Lane::with_safety(Cost margin) const {
  constexpr Cost spare_percent = 30;
  constexpr Cost spare_lines = 15;
  return margin + std::abs(margin) * spare_percent / 100 +
         spare_lines * ground_->ruler.usual_line() + 1;
}

}  // namespace flotilla::engine
