// A vector holds eight drops or excesses, or two histories.
#if defined(__x86_64__)

#include "engine/wavefront/loops/x86.hpp"

namespace flotilla::engine {
namespace {

[[gnu::target("avx2")]] __m256i load(const void* lanes) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(lanes));
}

/// All ones in the lanes that hold members.
[[gnu::target("avx2")]] __m256i are_members(const MemberTest& test, __m256i drops,
                                            __m256i excesses) {
  const __m256i is_out =
      _mm256_or_si256(_mm256_cmpgt_epi32(_mm256_set1_epi32(test.least_drop), drops),
                      _mm256_cmpgt_epi32(drops, _mm256_set1_epi32(test.most_drop)));
  return _mm256_andnot_si256(is_out,
                             _mm256_cmpgt_epi32(_mm256_set1_epi32(test.excess_limit), excesses));
}

[[gnu::target("avx2")]] std::uint64_t pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + MemberLoops::most_at_once, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 8) {
    const __m256i is_in =
        are_members(members.test, load(members.drops + entry), load(members.excesses + entry));
    bits |= static_cast<std::uint64_t>(_mm256_movemask_ps(_mm256_castsi256_ps(is_in)))
            << (entry - first);
  }
  return bits;
}

// A lane with no member counts as 0, so the least excess is found as the greatest shortfall.
[[gnu::target("avx2,popcnt")]] Census census(const Members& members) {
  std::int32_t count = 0;
  __m256i drop = _mm256_setzero_si256();
  __m256i excess = drop;
  __m256i shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 8) {
    const __m256i drops = load(members.drops + entry);
    const __m256i excesses = load(members.excesses + entry);
    const __m256i is_in = are_members(members.test, drops, excesses);
    const __m256i shortfalls = _mm256_sub_epi32(_mm256_set1_epi32(most_excess), excesses);
    count += __builtin_popcount(_mm256_movemask_ps(_mm256_castsi256_ps(is_in)));
    drop = _mm256_max_epi32(drop, _mm256_and_si256(is_in, drops));
    excess = _mm256_max_epi32(excess, _mm256_and_si256(is_in, excesses));
    shortfall = _mm256_max_epi32(shortfall, _mm256_and_si256(is_in, shortfalls));
  }
  return {count, greatest_lane(drop), most_excess - greatest_lane(shortfall),
          greatest_lane(excess)};
}

[[gnu::target("avx2")]] __m256i lesser(__m256i one, __m256i other) {
  return _mm256_blendv_epi8(one, other, _mm256_cmpgt_epi64(one, other));
}

/// Of four histories, in the order 0, 2, 1, 3.
[[gnu::target("avx2")]] __m256i costs_of(const History* four) {
  return _mm256_unpacklo_epi64(load(four), load(four + 2));
}

__m128i load_history(const History& history) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(&history));
}

void store_history(History& history, __m128i lanes) {
  _mm_storeu_si128(reinterpret_cast<__m128i*>(&history), lanes);
}

}  // namespace

[[gnu::target("avx2")]] std::uint64_t avx2::offer(History* merged, const History* arriving,
                                                  std::span<const Match> matches, Merit increment) {
  const __m256i cost = _mm256_setr_epi64x(increment.cost, 0, increment.cost, 0);
  const __m256i rank = _mm256_setr_epi32(0, 0, increment.rank, 0, 0, 0, increment.rank, 0);
  std::uint64_t won = 0;
  for (std::size_t index = 0; index < matches.size(); index += 2) {
    const Match* two = matches.data() + index;
    History& first = merged[two[0].merged];
    History& second = merged[two[1].merged];
    const __m256i past = _mm256_setr_m128i(load_history(arriving[two[0].arriving]),
                                           load_history(arriving[two[1].arriving]));
    const __m256i kept = _mm256_setr_m128i(load_history(first), load_history(second));
    // All ones is -1, so a lesser rank breaks a tie of costs.
    const __m256i rank_wins =
        _mm256_shuffle_epi32(_mm256_cmpgt_epi32(_mm256_sub_epi32(kept, rank), past), 0b10'10'10'10);
    const __m256i cost_wins =
        _mm256_cmpgt_epi64(_mm256_sub_epi64(kept, cost), _mm256_add_epi64(past, rank_wins));
    const __m256i wins = _mm256_unpacklo_epi64(cost_wins, cost_wins);
    const __m256i better =
        _mm256_blendv_epi8(kept, _mm256_add_epi32(_mm256_add_epi64(past, cost), rank), wins);
    store_history(first, _mm256_castsi256_si128(better));
    store_history(second, _mm256_extracti128_si256(better, 1));
    won |= static_cast<std::uint64_t>(_mm256_movemask_pd(_mm256_castsi256_pd(wins)) >> 1 & 3)
           << index;
  }
  return won & ~std::uint64_t{0} >> (MemberLoops::most_at_once - matches.size());
}

[[gnu::target("avx2")]] Merit avx2::least_merit(std::span<const History> histories) {
  __m256i costs = load(histories.data());
  __m256i ranks = costs;
  for (std::size_t entry = 2; entry < histories.size(); entry += 2) {
    costs = lesser(costs, load(&histories[entry]));
    ranks = _mm256_min_epi32(ranks, load(&histories[entry]));
  }
  return {std::min(_mm256_extract_epi64(costs, 0), _mm256_extract_epi64(costs, 2)),
          std::min(_mm256_extract_epi32(ranks, 2), _mm256_extract_epi32(ranks, 6))};
}

[[gnu::target("avx2")]] std::int32_t avx2::find_excesses(std::span<const History> direct,
                                                         const History* mirrored, Cost least,
                                                         std::int32_t* excesses) {
  const __m256i in_order = _mm256_setr_epi32(0, 4, 2, 6, 0, 0, 0, 0);
  __m256i most = _mm256_setzero_si256();
  for (std::size_t entry = 0; entry < direct.size(); entry += 4) {
    const __m256i costs = lesser(costs_of(&direct[entry]), costs_of(mirrored + entry));
    const __m256i is_empty = _mm256_cmpeq_epi64(costs, _mm256_set1_epi64x(unbounded));
    const __m256i capped =
        lesser(_mm256_sub_epi64(costs, _mm256_set1_epi64x(least)), _mm256_set1_epi64x(most_excess));
    most = _mm256_max_epi32(most, _mm256_andnot_si256(is_empty, capped));
    const __m256i found = _mm256_permutevar8x32_epi32(
        _mm256_blendv_epi8(capped, _mm256_set1_epi64x(most_excess + 1), is_empty), in_order);
    _mm_storeu_si128(reinterpret_cast<__m128i*>(excesses + entry), _mm256_castsi256_si128(found));
  }
  return greatest_lane(most);
}

const MemberLoops avx2_loops{
    "avx2", pick, census, avx2::offer, avx2::least_merit, avx2::find_excesses};

}  // namespace flotilla::engine

#endif
