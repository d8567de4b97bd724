// The loops that look at every member of a bundle, in each instruction set that can speed them up.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

#include "engine/wavefront/members.hpp"

namespace flotilla::engine {

struct Sieve {
  static constexpr std::int32_t most_picked = 64;

  std::string_view name;
  /// A bit for each member among `most_picked` entries from `first`, or as many as there are.
  std::uint64_t (*pick)(const Members& members, std::int32_t first);
  Census (*census)(const Members& members);

  /// Calls `use(entry)` for each member, in order.
  template <class Use>
  void for_each(const Members& members, Use use) const {
    for (std::int32_t first = 0; first < members.entries; first += most_picked) {
      for (std::uint64_t bits = pick(members, first); bits != 0; bits &= bits - 1) {
        use(first + std::countr_zero(bits));
      }
    }
  }
};

/// Those that this processor can run, from the portable one to the fastest. All give the same.
std::span<const Sieve> usable_sieves();

}  // namespace flotilla::engine
