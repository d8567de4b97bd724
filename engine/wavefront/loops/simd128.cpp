// WebAssembly SIMD. A vector holds four drops or excesses, or one history.
#if defined(__wasm_simd128__)

#include <wasm_simd128.h>

#include "engine/wavefront/member_loops.hpp"

namespace flotilla::engine {
namespace {

/// All ones in the lanes that hold members.
v128_t are_members(const MemberTest& test, v128_t drops, v128_t excesses) {
  return wasm_v128_and(wasm_v128_and(wasm_i32x4_ge(drops, wasm_i32x4_splat(test.least_drop)),
                                     wasm_i32x4_le(drops, wasm_i32x4_splat(test.most_drop))),
                       wasm_i32x4_lt(excesses, wasm_i32x4_splat(test.excess_limit)));
}

std::uint64_t pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + MemberLoops::most_at_once, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 4) {
    const v128_t is_in = are_members(members.test, wasm_v128_load(members.drops + entry),
                                     wasm_v128_load(members.excesses + entry));
    bits |= std::uint64_t{wasm_i32x4_bitmask(is_in)} << (entry - first);
  }
  return bits;
}

std::int32_t greatest(v128_t lanes) {
  lanes = wasm_i32x4_max(lanes, wasm_i32x4_shuffle(lanes, lanes, 2, 3, 0, 1));
  return std::max(wasm_i32x4_extract_lane(lanes, 0), wasm_i32x4_extract_lane(lanes, 1));
}

// A lane with no member counts as 0, so the least excess is found as the greatest shortfall.
Census census(const Members& members) {
  std::int32_t count = 0;
  v128_t drop = wasm_i32x4_splat(0);
  v128_t excess = drop;
  v128_t shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 4) {
    const v128_t drops = wasm_v128_load(members.drops + entry);
    const v128_t excesses = wasm_v128_load(members.excesses + entry);
    const v128_t is_in = are_members(members.test, drops, excesses);
    const v128_t shortfalls = wasm_i32x4_sub(wasm_i32x4_splat(most_excess), excesses);
    count += std::popcount(wasm_i32x4_bitmask(is_in));
    drop = wasm_i32x4_max(drop, wasm_v128_and(is_in, drops));
    excess = wasm_i32x4_max(excess, wasm_v128_and(is_in, excesses));
    shortfall = wasm_i32x4_max(shortfall, wasm_v128_and(is_in, shortfalls));
  }
  return {count, greatest(drop), most_excess - greatest(shortfall), greatest(excess)};
}

v128_t lesser(v128_t one, v128_t other) {
  return wasm_v128_bitselect(one, other, wasm_i64x2_lt(one, other));
}

std::uint64_t offer(History* merged, const History* arriving, std::span<const Match> matches,
                    Merit increment) {
  const v128_t cost = wasm_i64x2_make(increment.cost, 0);
  const v128_t rank = wasm_i32x4_make(0, 0, increment.rank, 0);
  std::uint64_t won = 0;
  for (std::size_t index = 0; index < matches.size(); ++index) {
    History* entry = merged + matches[index].merged;
    const v128_t past = wasm_v128_load(arriving + matches[index].arriving);
    const v128_t kept = wasm_v128_load(entry);
    // All ones is -1, so a lesser rank breaks a tie of costs.
    const v128_t is_less = wasm_i32x4_lt(past, wasm_i32x4_sub(kept, rank));
    const v128_t rank_wins = wasm_i32x4_shuffle(is_less, is_less, 2, 2, 2, 2);
    const v128_t cost_wins =
        wasm_i64x2_lt(wasm_i64x2_add(past, rank_wins), wasm_i64x2_sub(kept, cost));
    const v128_t wins = wasm_i64x2_shuffle(cost_wins, cost_wins, 0, 0);
    wasm_v128_store(
        entry, wasm_v128_bitselect(wasm_i32x4_add(wasm_i64x2_add(past, cost), rank), kept, wins));
    won |= std::uint64_t{wasm_i64x2_bitmask(wins) & 1U} << index;
  }
  return won;
}

Merit least_merit(std::span<const History> histories) {
  v128_t costs = wasm_v128_load(histories.data());
  v128_t ranks = costs;
  for (const History& history : histories) {
    costs = lesser(costs, wasm_v128_load(&history));
    ranks = wasm_i32x4_min(ranks, wasm_v128_load(&history));
  }
  return {wasm_i64x2_extract_lane(costs, 0), wasm_i32x4_extract_lane(ranks, 2)};
}

v128_t costs_of(const History* two) { return wasm_i64x2_make(two[0].cost, two[1].cost); }

std::int32_t find_excesses(std::span<const History> direct, const History* mirrored, Cost least,
                           std::int32_t* excesses) {
  v128_t most = wasm_i32x4_splat(0);
  for (std::size_t entry = 0; entry < direct.size(); entry += 2) {
    const v128_t costs = lesser(costs_of(&direct[entry]), costs_of(mirrored + entry));
    const v128_t is_empty = wasm_i64x2_eq(costs, wasm_i64x2_splat(unbounded));
    const v128_t capped =
        lesser(wasm_i64x2_sub(costs, wasm_i64x2_splat(least)), wasm_i64x2_splat(most_excess));
    most = wasm_i32x4_max(most, wasm_v128_andnot(capped, is_empty));
    const v128_t found = wasm_v128_bitselect(wasm_i64x2_splat(most_excess + 1), capped, is_empty);
    wasm_v128_store64_lane(excesses + entry, wasm_i32x4_shuffle(found, found, 0, 2, 0, 2), 0);
  }
  return greatest(most);
}

}  // namespace

const MemberLoops simd128_loops{"simd128", pick, census, offer, least_merit, find_excesses};

}  // namespace flotilla::engine

#endif
