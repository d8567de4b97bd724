#include "engine/wavefront/sieve.hpp"

#include <array>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

namespace flotilla::engine {
namespace {

bool is_member(const Members& members, std::int32_t entry) {
  const MemberTest& test = members.test;
  const std::int32_t drop = members.drops[entry];
  return drop >= test.least_drop && drop <= test.most_drop &&
         members.excesses[entry] < test.excess_limit;
}

std::uint64_t portable_pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  for (std::int32_t bit = 0; bit < std::min(Sieve::most_picked, members.entries - first); ++bit) {
    bits |= std::uint64_t{is_member(members, first + bit)} << bit;
  }
  return bits;
}

Census portable_census(const Members& members) {
  Census census{.least_excess = most_excess};
  for (std::int32_t entry = 0; entry < members.entries; ++entry) {
    if (!is_member(members, entry)) continue;
    ++census.count;
    census.most_drop = std::max(census.most_drop, members.drops[entry]);
    census.least_excess = std::min(census.least_excess, members.excesses[entry]);
    census.most_excess = std::max(census.most_excess, members.excesses[entry]);
  }
  return census;
}

constexpr Sieve portable{"portable", portable_pick, portable_census};

#if defined(__x86_64__)

[[gnu::target("avx2")]] __m256i avx2_load(const std::int32_t* lanes) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(lanes));
}

/// All ones in the lanes that hold members.
[[gnu::target("avx2")]] __m256i avx2_test(const MemberTest& test, __m256i drops, __m256i excesses) {
  const __m256i is_out =
      _mm256_or_si256(_mm256_cmpgt_epi32(_mm256_set1_epi32(test.least_drop), drops),
                      _mm256_cmpgt_epi32(drops, _mm256_set1_epi32(test.most_drop)));
  return _mm256_andnot_si256(is_out,
                             _mm256_cmpgt_epi32(_mm256_set1_epi32(test.excess_limit), excesses));
}

[[gnu::target("avx2")]] std::uint64_t avx2_pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + Sieve::most_picked, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 8) {
    const __m256i is_in = avx2_test(members.test, avx2_load(members.drops + entry),
                                    avx2_load(members.excesses + entry));
    bits |= static_cast<std::uint64_t>(_mm256_movemask_ps(_mm256_castsi256_ps(is_in)))
            << (entry - first);
  }
  return bits;
}

[[gnu::target("avx2")]] std::int32_t avx2_greatest(__m256i lanes) {
  __m128i half = _mm_max_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
  half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0b01'00'11'10));
  return _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0b10'11'00'01)));
}

// A lane with no member counts as 0, so the least excess is found as the greatest shortfall.
[[gnu::target("avx2,popcnt")]] Census avx2_census(const Members& members) {
  std::int32_t count = 0;
  __m256i drop = _mm256_setzero_si256();
  __m256i excess = drop;
  __m256i shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 8) {
    const __m256i drops = avx2_load(members.drops + entry);
    const __m256i excesses = avx2_load(members.excesses + entry);
    const __m256i is_in = avx2_test(members.test, drops, excesses);
    const __m256i shortfalls = _mm256_sub_epi32(_mm256_set1_epi32(most_excess), excesses);
    count += __builtin_popcount(_mm256_movemask_ps(_mm256_castsi256_ps(is_in)));
    drop = _mm256_max_epi32(drop, _mm256_and_si256(is_in, drops));
    excess = _mm256_max_epi32(excess, _mm256_and_si256(is_in, excesses));
    shortfall = _mm256_max_epi32(shortfall, _mm256_and_si256(is_in, shortfalls));
  }
  return {count, avx2_greatest(drop), most_excess - avx2_greatest(shortfall),
          avx2_greatest(excess)};
}

struct Avx512Lanes {
  __m512i drops;
  __m512i excesses;
  __mmask16 is_in;
};

// The arrays are padded only to half a vector, so the last load may need its mask.
[[gnu::target("avx512f")]] void avx512_test(const Members& members, std::int32_t entry,
                                            Avx512Lanes& lanes) {
  const MemberTest& test = members.test;
  __mmask16 is_in = members.entries - entry > member_stride ? 0xFFFF : 0xFF;
  lanes.drops = _mm512_maskz_loadu_epi32(is_in, members.drops + entry);
  lanes.excesses = _mm512_maskz_loadu_epi32(is_in, members.excesses + entry);
  is_in = _mm512_mask_cmpge_epi32_mask(is_in, lanes.drops, _mm512_set1_epi32(test.least_drop));
  is_in = _mm512_mask_cmple_epi32_mask(is_in, lanes.drops, _mm512_set1_epi32(test.most_drop));
  lanes.is_in =
      _mm512_mask_cmpgt_epi32_mask(is_in, _mm512_set1_epi32(test.excess_limit), lanes.excesses);
}

[[gnu::target("avx512f")]] std::uint64_t avx512_pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + Sieve::most_picked, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 16) {
    Avx512Lanes lanes;
    avx512_test(members, entry, lanes);
    bits |= std::uint64_t{lanes.is_in} << (entry - first);
  }
  return bits;
}

// GCC 12 warns about its own header in `_mm512_reduce_max_epi32`.
[[gnu::target("avx512f")]] std::int32_t avx512_greatest(__m512i lanes) {
  return avx2_greatest(_mm256_max_epi32(_mm512_maskz_extracti64x4_epi64(0xF, lanes, 0),
                                        _mm512_maskz_extracti64x4_epi64(0xF, lanes, 1)));
}

[[gnu::target("avx512f,popcnt")]] Census avx512_census(const Members& members) {
  std::int32_t count = 0;
  __m512i drop = _mm512_set1_epi32(0);
  __m512i excess = drop;
  __m512i shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 16) {
    Avx512Lanes lanes;
    avx512_test(members, entry, lanes);
    count += __builtin_popcount(lanes.is_in);
    drop = _mm512_mask_max_epi32(drop, lanes.is_in, drop, lanes.drops);
    excess = _mm512_mask_max_epi32(excess, lanes.is_in, excess, lanes.excesses);
    shortfall =
        _mm512_mask_max_epi32(shortfall, lanes.is_in, shortfall,
                              _mm512_sub_epi32(_mm512_set1_epi32(most_excess), lanes.excesses));
  }
  return {count, avx512_greatest(drop), most_excess - avx512_greatest(shortfall),
          avx512_greatest(excess)};
}

constexpr std::array sieves{portable, Sieve{"avx2", avx2_pick, avx2_census},
                            Sieve{"avx512", avx512_pick, avx512_census}};

std::size_t usable() {
  if (!__builtin_cpu_supports("avx2")) return 1;
  return __builtin_cpu_supports("avx512f") ? 3 : 2;
}

#elif defined(__wasm_simd128__)

/// All ones in the lanes that hold members.
v128_t simd128_test(const MemberTest& test, v128_t drops, v128_t excesses) {
  return wasm_v128_and(wasm_v128_and(wasm_i32x4_ge(drops, wasm_i32x4_splat(test.least_drop)),
                                     wasm_i32x4_le(drops, wasm_i32x4_splat(test.most_drop))),
                       wasm_i32x4_lt(excesses, wasm_i32x4_splat(test.excess_limit)));
}

std::uint64_t simd128_pick(const Members& members, std::int32_t first) {
  std::uint64_t bits = 0;
  const std::int32_t end = std::min(first + Sieve::most_picked, members.entries);
  for (std::int32_t entry = first; entry < end; entry += 4) {
    const v128_t is_in = simd128_test(members.test, wasm_v128_load(members.drops + entry),
                                      wasm_v128_load(members.excesses + entry));
    bits |= std::uint64_t{wasm_i32x4_bitmask(is_in)} << (entry - first);
  }
  return bits;
}

std::int32_t simd128_greatest(v128_t lanes) {
  lanes = wasm_i32x4_max(lanes, wasm_i32x4_shuffle(lanes, lanes, 2, 3, 0, 1));
  return std::max(wasm_i32x4_extract_lane(lanes, 0), wasm_i32x4_extract_lane(lanes, 1));
}

// A lane with no member counts as 0, so the least excess is found as the greatest shortfall.
Census simd128_census(const Members& members) {
  std::int32_t count = 0;
  v128_t drop = wasm_i32x4_splat(0);
  v128_t excess = drop;
  v128_t shortfall = drop;
  for (std::int32_t entry = 0; entry < members.entries; entry += 4) {
    const v128_t drops = wasm_v128_load(members.drops + entry);
    const v128_t excesses = wasm_v128_load(members.excesses + entry);
    const v128_t is_in = simd128_test(members.test, drops, excesses);
    const v128_t shortfalls = wasm_i32x4_sub(wasm_i32x4_splat(most_excess), excesses);
    count += std::popcount(wasm_i32x4_bitmask(is_in));
    drop = wasm_i32x4_max(drop, wasm_v128_and(is_in, drops));
    excess = wasm_i32x4_max(excess, wasm_v128_and(is_in, excesses));
    shortfall = wasm_i32x4_max(shortfall, wasm_v128_and(is_in, shortfalls));
  }
  return {count, simd128_greatest(drop), most_excess - simd128_greatest(shortfall),
          simd128_greatest(excess)};
}

constexpr std::array sieves{portable, Sieve{"simd128", simd128_pick, simd128_census}};

std::size_t usable() { return sieves.size(); }

#else

constexpr std::array sieves{portable};

std::size_t usable() { return sieves.size(); }

#endif

}  // namespace

std::span<const Sieve> usable_sieves() { return std::span(sieves).first(usable()); }

}  // namespace flotilla::engine
