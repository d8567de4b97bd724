#include "engine/wavefront/member_loops.hpp"

namespace flotilla::engine {
namespace {

bool is_member(const Members& members, std::int32_t entry) {
  const MemberTest& test = members.test;
  const std::int32_t drop = members.drops[entry];
  return drop >= test.least_drop && drop <= test.most_drop &&
         members.excesses[entry] < test.excess_limit;
}

std::uint64_t pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  for (std::int32_t bit = 0; bit < std::min(MemberLoops::most_at_once, members.entries - first);
       ++bit) {
    bits |= std::uint64_t{is_member(members, first + bit)} << bit;
  }
  return bits;
}

Census census(const Members& members) {
  Census found{.least_excess = most_excess};
  for (std::int32_t entry = 0; entry < members.entries; ++entry) {
    if (!is_member(members, entry)) continue;
    ++found.count;
    found.most_drop = std::max(found.most_drop, members.drops[entry]);
    found.least_excess = std::min(found.least_excess, members.excesses[entry]);
    found.most_excess = std::max(found.most_excess, members.excesses[entry]);
  }
  return found;
}

std::uint64_t offer(History* merged, const History* arriving, std::span<const Match> matches,
                    Merit increment) {
  std::uint64_t won = 0;
  for (std::size_t index = 0; index < matches.size(); ++index) {
    const History past = arriving[matches[index].arriving];
    History& kept = merged[matches[index].merged];
    if (!past.exists() || past.merit() + increment >= kept.merit()) continue;
    kept = {past.cost + increment.cost, past.rank + increment.rank, past.trail};
    won |= std::uint64_t{1} << index;
  }
  return won;
}

Merit least_merit(std::span<const History> histories) {
  Merit least = History().merit();
  for (const History& history : histories) {
    least = {std::min(least.cost, history.cost), std::min(least.rank, history.rank)};
  }
  return least;
}

std::int32_t find_excesses(std::span<const History> direct, const History* mirrored, Cost least,
                           std::int32_t* excesses) {
  std::int32_t most = 0;
  for (std::size_t entry = 0; entry < direct.size(); ++entry) {
    const Cost cost = std::min(direct[entry].cost, mirrored[entry].cost);
    excesses[entry] = most_excess + 1;
    if (cost == unbounded) continue;
    excesses[entry] = static_cast<std::int32_t>(std::min<Cost>(cost - least, most_excess));
    most = std::max(most, excesses[entry]);
  }
  return most;
}

}  // namespace

const MemberLoops portable_loops{"portable", pick, census, offer, least_merit, find_excesses};

}  // namespace flotilla::engine
