// Many open-addressing sets of 32-bit numbers, in one arena. Each grows on its own, and leaves its
// old slots to the next set of that size.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "engine/memory/arena.hpp"

namespace flotilla::engine {

class SmallSets {
 public:
  /// Kept by the caller, who may keep it in an arena.
  struct [[gnu::may_alias]] Set {
    Arena::Index slots;
    std::uint32_t order;  ///< there are 2^order slots
    std::uint32_t size;
  };
  /// The one number that no set can hold.
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};

  explicit SmallSets(Budget& budget) : arena_(budget) { spare_.fill(vacant); }

  [[nodiscard]] Set make(std::uint32_t order = 3) {
    Set set{spare_[order], order, 0};
    if (set.slots == vacant) {
      set.slots = arena_.allocate(1U << order);
    } else {
      spare_[order] = *arena_[set.slots];
    }
    std::ranges::fill(slots_of(set), vacant);
    return set;
  }

  /// Whether `number` was new.
  bool insert(Set& set, std::uint32_t number) {
    if (set.size >= (std::uint64_t{3} << set.order) / 4) [[unlikely]]
      grow(set);
    if (std::exchange(slot_for(set, number), number) == number) return false;
    ++set.size;
    return true;
  }

  [[gnu::always_inline]] void prefetch(const Set& set, std::uint32_t number) const {
    __builtin_prefetch(arena_[set.slots] + home(set, number), 1);
  }

 private:
  static std::size_t home(const Set& set, std::uint32_t number) {
    return number * 0x9E3779B97F4A7C15 >> (64 - set.order);
  }

  [[nodiscard]] std::span<std::uint32_t> slots_of(const Set& set) const {
    return {arena_[set.slots], std::size_t{1} << set.order};
  }

  [[nodiscard]] std::uint32_t& slot_for(const Set& set, std::uint32_t number) const {
    const std::span<std::uint32_t> slots = slots_of(set);
    std::size_t at = home(set, number);
    while (slots[at] != vacant && slots[at] != number) at = (at + 1) & (slots.size() - 1);
    return slots[at];
  }

  [[gnu::noinline]] void grow(Set& set) {
    if (set.order + 1 == spare_.size()) throw LimitReached{Stop::memory};
    const Set larger = make(set.order + 1);
    for (const std::uint32_t member : slots_of(set)) {
      if (member != vacant) slot_for(larger, member) = member;
    }
    *arena_[set.slots] = std::exchange(spare_[set.order], set.slots);
    set = {larger.slots, larger.order, set.size};
  }

  Arena arena_;
  std::array<Arena::Index, 32> spare_{};  // by order, chained through their first slots
};

}  // namespace flotilla::engine
