#include "bench/scores/contest.hpp"

#include <algorithm>

#include "bench/scores/clocks.hpp"

namespace flotilla::bench {
namespace {

/// Where a program lies in memory, and what ran before it, move all its times by a few percent.
constexpr double least_lead_in_time = 1.05;

/// Whether the leader reached the goal wherever the other did, and somewhere that the other missed
/// by more than luck with the clock.
bool reaches_further(const Grid& grid, const Standing& leader, const Standing& other,
                     bool (Result::*reached)() const) {
  constexpr double beyond_luck = 4;
  bool further = false;
  for (const Row& row : grid.rows) {
    const Cell* first = row.find(leader.algorithm);
    const Cell* second = row.find(other.algorithm);
    if (first == nullptr || second == nullptr) continue;
    const Result& missed = *second->run;
    if (!(first->run->*reached)() && (missed.*reached)()) return false;
    if (!std::ranges::all_of(first->repeats, reached) || (missed.*reached)()) continue;
    further = further || missed.stopped_by != Stop::time ||
              seconds_on(Clock::least, *second) > beyond_luck * first->slowest;
  }
  return further;
}

/// Our algorithms give the same cost every time, unless the clock stops them. Such costs need no
/// interval, if they all point one way.
bool is_always_cheaper(const std::vector<Pairing>& pairs) {
  const auto repeatable = [](const Result& run) {
    return !run.outside() && run.has_layout() && run.stopped_by != Stop::time;
  };
  bool cheaper = false;
  for (const Pairing& pair : pairs) {
    const Result& leader = *pair.bottom->run;
    const Result& other = *pair.top->run;
    if (!repeatable(leader) || !repeatable(other) || other.cost < leader.cost) return false;
    cheaper = cheaper || leader.cost < other.cost;
  }
  return cheaper;
}

}  // namespace

Contest contest(const Grid& grid, const Standing& leader, const Standing& other) {
  const std::vector<Pairing> pairs = pairings(grid, other.algorithm, leader.algorithm);
  Contest result{time_ratio(pairs), penalised_ratio(pairs, horizon_of(grid)), cost_ratio(pairs)};
  const bool same_costs = std::ranges::all_of(
      pairs, [](const Pairing& pair) { return pair.top->run->cost == pair.bottom->run->cost; });
  if (leader.by_proofs()) {
    if (reaches_further(grid, leader, other, &Result::proved)) {
      result.lead = Lead::proofs;
    } else if (result.penalised.low > least_lead_in_time) {
      result.lead = Lead::time;
    }
  } else if (reaches_further(grid, leader, other, &Result::has_layout)) {
    result.lead = Lead::layouts;
  } else if (result.cost.low > 1 || is_always_cheaper(pairs)) {
    result.lead = Lead::cost;
  } else if (same_costs && result.time.low > least_lead_in_time) {
    result.lead = Lead::time;
  }
  return result;
}

}  // namespace flotilla::bench
