// The loops that look at every member of a bundle, in each instruction set that can speed them up.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

#include "engine/wavefront/members.hpp"

namespace flotilla::engine {

/// A member that arrives at a merge, and the entry of the merged bundle that stands at its height.
struct Match {
  std::uint32_t arriving;
  std::uint32_t merged;
};

struct MemberLoops {
  static constexpr std::int32_t most_at_once = 64;
  /// Arrays of histories are padded to a multiple of this with empty ones, and arrays of matches
  /// with copies of the last.
  static constexpr std::size_t history_stride = 4;

  std::string_view name;
  /// A bit for each member among `most_at_once` entries from `first`, or as many as there are.
  std::uint64_t (*pick)(const Members& members, std::int32_t first);
  Census (*census)(const Members& members);

  /// Keeps each matched history of `arriving`, with `increment` added, if that beats its entry of
  /// `merged`. Returns a bit for each that does. There are from 1 to `most_at_once` matches.
  ///
  /// The vector loops take the increment off the merit to beat, so that an empty history neither
  /// overflows nor wins.
  std::uint64_t (*offer)(History* merged, const History* arriving, std::span<const Match> matches,
                         Merit increment);
  /// The least cost, and the least rank, of a padded array.
  Merit (*least_merit)(std::span<const History> histories);
  /// Writes each entry's excess over `least`, and returns the greatest. An entry with no history
  /// gets one that no test picks.
  std::int32_t (*find_excesses)(std::span<const History> direct, const History* mirrored,
                                Cost least, std::int32_t* excesses);

  /// Calls `use(entry)` for each member, in order.
  template <class Use>
  void for_each(const Members& members, Use use) const {
    for (std::int32_t first = 0; first < members.entries; first += most_at_once) {
      for (std::uint64_t bits = pick(members, first); bits != 0; bits &= bits - 1) {
        use(first + std::countr_zero(bits));
      }
    }
  }
};

// Each is in a file of loops/, if it is for this kind of processor.
extern const MemberLoops portable_loops;
extern const MemberLoops avx2_loops;
extern const MemberLoops avx512_loops;
extern const MemberLoops simd128_loops;

/// Those that this processor can run, from the portable one to the fastest. All give the same.
std::span<const MemberLoops> usable_member_loops();

}  // namespace flotilla::engine
