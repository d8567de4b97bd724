#include "engine/wavefront/member_loops.hpp"

#include <array>

namespace flotilla::engine {

std::span<const MemberLoops> usable_member_loops() {
#if defined(__x86_64__)
  static const std::array all{portable_loops, avx2_loops, avx512_loops};
  if (!__builtin_cpu_supports("avx2")) return std::span(all).first(1);
  if (!__builtin_cpu_supports("avx512f")) return std::span(all).first(2);
#elif defined(__wasm_simd128__)
  static const std::array all{portable_loops, simd128_loops};
#else
  static const std::array all{portable_loops};
#endif
  return all;
}

}  // namespace flotilla::engine
