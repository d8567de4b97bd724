#include "engine/model/canvas/word_scan.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace flotilla::engine {

int portable_scan(const std::uint32_t* edges, std::uint32_t origin, std::int32_t room) {
  int count = 0;
  for (int word = 0; word < scan_width; ++word) {
    count += static_cast<std::int32_t>(edges[word] - origin) <= room ? 1 : 0;
  }
  return count;
}

#ifdef __x86_64__
namespace {

[[gnu::target("avx2,popcnt")]] int avx2_scan(const std::uint32_t* edges, std::uint32_t origin,
                                             std::int32_t room) {
  const auto* halves = reinterpret_cast<const __m256i*>(edges);
  const __m256i limit = _mm256_set1_epi32(static_cast<int>(origin + room));
  // The room left after a word is negative if the word is past the limit, and packing keeps signs.
  const __m256i left = _mm256_packs_epi32(_mm256_sub_epi32(limit, _mm256_loadu_si256(halves)),
                                          _mm256_sub_epi32(limit, _mm256_loadu_si256(halves + 1)));
  return scan_width - __builtin_popcount(_mm256_movemask_epi8(left) & 0xAAAAAAAA);
}

}  // namespace

WordScan fastest_scan() { return __builtin_cpu_supports("avx2") ? avx2_scan : portable_scan; }
#else
WordScan fastest_scan() { return portable_scan; }
#endif

}  // namespace flotilla::engine
