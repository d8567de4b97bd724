#pragma once

#include <cstdint>

namespace flotilla::verify {

/// SplitMix64. Unlike the standard distributions, it gives the same numbers with every compiler.
class Dice {
 public:
  explicit Dice(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Both ends are included. If `most` is the less, the result is `least`.
  std::int32_t between(std::int32_t least, std::int32_t most) {
    return most <= least ? least : least + next() % (most - least + 1);
  }

  bool one_in(std::uint32_t chances) { return next() % chances == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace flotilla::verify
