// What the loops in AVX2 and AVX-512 share.
#pragma once

#include <immintrin.h>

#include "engine/wavefront/member_loops.hpp"

namespace flotilla::engine {

[[gnu::target("avx2")]] inline std::int32_t greatest_lane(__m256i lanes) {
  __m128i half = _mm_max_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
  half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0b01'00'11'10));
  return _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0b10'11'00'01)));
}

namespace avx2 {

[[gnu::target("avx2")]] std::uint64_t offer(History* merged, const History* arriving,
                                            std::span<const Match> matches, Merit increment);
[[gnu::target("avx2")]] Merit least_merit(std::span<const History> histories);
[[gnu::target("avx2")]] std::int32_t find_excesses(std::span<const History> direct,
                                                   const History* mirrored, Cost least,
                                                   std::int32_t* excesses);

}  // namespace avx2
}  // namespace flotilla::engine
