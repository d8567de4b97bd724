// A key is a run of 32-bit words whose first word is its length. Models write them; closed sets
// only hash and compare them.
#pragma once

#include <cstdint>

namespace flotilla::engine {

using Key = const std::uint32_t*;

/// Lengths are multiples of this, so that hashing and comparing need no tail loop.
inline constexpr std::uint32_t key_stride = 3;

inline std::uint32_t key_length(Key key) { return key[0]; }

inline std::uint64_t mix_stride(std::uint64_t hash, std::uint32_t first, std::uint32_t second,
                                std::uint32_t third) {
  hash = (hash ^ (second | std::uint64_t{third} << 32)) * 0x9E3779B97F4A7C15 + first;
  return hash ^ hash >> 29;
}

inline std::uint32_t finish_hash(std::uint64_t hash) {
  return static_cast<std::uint32_t>(hash * 0xD6E8FEB86659FD93 >> 32);
}

inline std::uint32_t hash_key(Key key) {
  std::uint64_t hash = 0;
  for (Key word = key, end = key + key_length(key); word != end; word += key_stride) {
    hash = mix_stride(hash, word[0], word[1], word[2]);
  }
  return finish_hash(hash);
}

inline bool same_key(Key a, Key b) {
  // The lengths are in the first stride, so `b` is never read past its end.
  for (Key end = a + key_length(a); a != end; a += key_stride, b += key_stride) {
    if (((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2])) != 0) return false;
  }
  return true;
}

}  // namespace flotilla::engine
