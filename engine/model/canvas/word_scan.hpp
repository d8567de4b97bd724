// Counting the words that fit a room, without a branch for each word.
#pragma once

#include <cstdint>

namespace flotilla::engine {

inline constexpr int scan_width = 16;

/// How many of `scan_width` ascending right edges lie within `room` of `origin`. Edges wrap around
/// 2^32; the limits on lengths keep those of one scan within 2^31 of the origin.
using WordScan = int (*)(const std::uint32_t* edges, std::uint32_t origin, std::int32_t room);

int portable_scan(const std::uint32_t* edges, std::uint32_t origin, std::int32_t room);

/// The AVX2 version if this processor has it, or else `portable_scan`.
WordScan fastest_scan();

}  // namespace flotilla::engine
