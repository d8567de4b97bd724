// The members of a bundle: partial layouts that differ only in how low they stand in their column,
// and in their past.
//
// A bundle has one state, which stands at least as high as any member. A member is its drop below
// that state, and its history. The arrays are written once, where bundles merge. From then on a
// step copies nothing: a child points to the same arrays, and narrows the test that picks from
// them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "engine/model/canvas/step.hpp"
#include "engine/run/trail.hpp"

namespace flotilla::engine {

/// The best known way to reach a frontier, if there is one.
struct [[gnu::may_alias]] History {
  Cost cost = unbounded;
  std::int32_t rank = std::numeric_limits<std::int32_t>::max();
  Trail::Index trail = Trail::root;

  [[nodiscard]] bool exists() const { return cost != unbounded; }
  [[nodiscard]] Merit merit() const { return {cost, rank}; }
  void keep_better(const History& other) {
    if (other.merit() < merit()) *this = other;
  }
};
static_assert(sizeof(History) == 16);

/// An entry's excess is how much more it costs than the cheapest of its arrays. It is capped to fit
/// a vector's lane, which can only keep an entry that might have been dropped.
inline constexpr std::int32_t most_excess = std::numeric_limits<std::int32_t>::max() - 1;
/// `drops` and `excesses` are padded to a multiple of this, with entries that no test picks.
inline constexpr std::int32_t member_stride = 8;

/// Picks the entries with a drop from `least_drop` to `most_drop`, and an excess below the limit.
struct MemberTest {
  std::int32_t least_drop = 0;
  std::int32_t most_drop = 0;
  std::int32_t excess_limit = most_excess + 1;
};

struct Members {
  const std::int32_t* drops = nullptr;  ///< all different, in no order
  const std::int32_t* excesses = nullptr;
  const History* direct = nullptr;
  const History* mirrored = nullptr;  ///< mirror.hpp says what these are; either may be null
  std::int32_t entries = 0;
  MemberTest test;  ///< which entries are members

  void keep_drops(Position least, Position most) {
    const auto within_a_column = [](Position drop) {
      return static_cast<std::int32_t>(std::clamp<Position>(drop, -1, limits::length));
    };
    test.least_drop = std::max(test.least_drop, within_a_column(least));
    test.most_drop = std::min(test.most_drop, within_a_column(most));
  }
  void keep_excess_below(Cost limit) {
    test.excess_limit = static_cast<std::int32_t>(std::clamp<Cost>(limit, 0, test.excess_limit));
  }
};
static_assert(sizeof(Members) <= 48);

/// What the members come to. With none, only `count` means anything.
struct Census {
  std::int32_t count = 0;
  std::int32_t most_drop = 0;
  std::int32_t least_excess = 0;
  std::int32_t most_excess = 0;
  bool operator==(const Census&) const = default;
};

}  // namespace flotilla::engine
