// A vector holds sixteen drops or excesses.
#if defined(__x86_64__)

#include "engine/wavefront/loops/x86.hpp"

namespace flotilla::engine {
namespace {

struct Lanes {
  __m512i drops;
  __m512i excesses;
  __mmask16 is_in;
};

// The arrays are padded only to half a vector, so the last load may need its mask.
[[gnu::target("avx512f")]] void load_and_test(const Members& members, std::int32_t entry,
                                              Lanes& lanes) {
  const MemberTest& test = members.test;
  __mmask16 is_in = members.entries - entry > member_stride ? 0xFFFF : 0xFF;
  lanes.drops = _mm512_maskz_loadu_epi32(is_in, members.drops + entry);
  lanes.excesses = _mm512_maskz_loadu_epi32(is_in, members.excesses + entry);
  is_in = _mm512_mask_cmpge_epi32_mask(is_in, lanes.drops, _mm512_set1_epi32(test.least_drop));
  is_in = _mm512_mask_cmple_epi32_mask(is_in, lanes.drops, _mm512_set1_epi32(test.most_drop));
  lanes.is_in =
      _mm512_mask_cmpgt_epi32_mask(is_in, _mm512_set1_epi32(test.excess_limit), lanes.excesses);
}

[[gnu::target("avx512f")]] std::uint64_t pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + MemberLoops::most_at_once, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 16) {
    Lanes lanes;
    load_and_test(members, entry, lanes);
    bits |= std::uint64_t{lanes.is_in} << (entry - first);
  }
  return bits;
}

// GCC 12 warns about its own header in `_mm512_reduce_max_epi32`.
[[gnu::target("avx512f")]] std::int32_t greatest(__m512i lanes) {
  return greatest_lane(_mm256_max_epi32(_mm512_maskz_extracti64x4_epi64(0xF, lanes, 0),
                                        _mm512_maskz_extracti64x4_epi64(0xF, lanes, 1)));
}

[[gnu::target("avx512f,popcnt")]] Census census(const Members& members) {
  std::int32_t count = 0;
  __m512i drop = _mm512_set1_epi32(0);
  __m512i excess = drop;
  __m512i shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 16) {
    Lanes lanes;
    load_and_test(members, entry, lanes);
    count += __builtin_popcount(lanes.is_in);
    drop = _mm512_mask_max_epi32(drop, lanes.is_in, drop, lanes.drops);
    excess = _mm512_mask_max_epi32(excess, lanes.is_in, excess, lanes.excesses);
    shortfall =
        _mm512_mask_max_epi32(shortfall, lanes.is_in, shortfall,
                              _mm512_sub_epi32(_mm512_set1_epi32(most_excess), lanes.excesses));
  }
  return {count, greatest(drop), most_excess - greatest(shortfall), greatest(excess)};
}

}  // namespace

// A merge moves each history on its own, and four to a vector is no faster than two.
const MemberLoops avx512_loops{"avx512",           pick, census, avx2::offer, avx2::least_merit,
                               avx2::find_excesses};

}  // namespace flotilla::engine

#endif
