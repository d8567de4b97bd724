// An open-addressing set of keys that are stored elsewhere and named by index. A matching hash is
// always confirmed on the keys themselves, so two frontiers are never confused.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/memory/buffer.hpp"

namespace flotilla::engine {

class ClosedSet {
 public:
  using Index = std::uint32_t;

  explicit ClosedSet(Budget& budget, std::size_t expected = 0) : budget_(&budget), slots_(budget) {
    reset(expected);
  }

  /// Empties the set and sizes it, sparsely, for `expected` keys.
  void reset(std::size_t expected) {
    slots_.assign(std::max<std::size_t>(20, expected * 3), Slot{});
    size_ = 0;
  }

  /// Adds `index` and returns null, unless `same(other)` holds for a member, which it returns.
  template <class Same>
  const Index* insert(std::uint32_t hash, Index index, Same same) {
    if (size_ * 5 >= slots_.size() * 4) [[unlikely]]
      grow();
    Slot* slot = slot_for(hash, same);
    if (slot->index != vacant) return &slot->index;
    *slot = {hash, index};
    ++size_;
    return nullptr;
  }

  /// The first member with this hash for which `same(member)` holds, or null.
  template <class Same>
  const Index* find(std::uint32_t hash, Same same) {
    const Slot* slot = slot_for(hash, same);
    return slot->index != vacant ? &slot->index : nullptr;
  }

  [[gnu::always_inline]] void prefetch(std::uint32_t hash) {
    __builtin_prefetch(home(hash), 1);
    __builtin_prefetch(reinterpret_cast<char*>(home(hash)) + 32, 1);
  }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr Index vacant = ~Index{0};
  struct Slot {
    std::uint32_t hash = 0;
    Index index = vacant;
  };
  static_assert(sizeof(Slot) == 8);

  // Scaling keeps slots in hash order at any size, so growing reads and writes sequentially.
  Slot* home(std::uint32_t hash) { return &slots_[hash * std::uint64_t{slots_.size()} >> 32]; }
  Slot* following(Slot* slot) { return slot + 1 == slots_.end() ? slots_.begin() : slot + 1; }

  template <class Same>
  Slot* slot_for(std::uint32_t hash, Same same) {
    Slot* slot = home(hash);
    for (; slot->index != vacant; slot = following(slot)) {
      if (slot->hash == hash && same(slot->index)) break;
    }
    return slot;
  }

  [[gnu::noinline]] void grow() {
    Buffer<Slot> old(*budget_, slots_.size() * 2, Slot{});
    old.swap(slots_);
    for (const Slot& member : old) {
      if (member.index == vacant) continue;
      Slot* slot = home(member.hash);
      while (slot->index != vacant) slot = following(slot);
      *slot = member;
    }
  }

  Budget* budget_;
  Buffer<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace flotilla::engine
