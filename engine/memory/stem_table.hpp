// A closed set for keys that come in families: a long stem that dozens share, and a 32-bit spot.
// Each stem is stored once, so a key costs four bytes, and a family's keys lie together in cache.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/memory/closed_set.hpp"
#include "engine/memory/key.hpp"
#include "engine/memory/small_sets.hpp"

namespace flotilla::engine {

class StemTable {
 public:
  using Index = Arena::Index;

  explicit StemTable(Budget& budget) : stems_(budget), known_(budget), spots_(budget) {}

  [[nodiscard]] Key operator[](Index index) const { return stems_[index] + set_words; }

  /// Stores `stem` if it is new. Equal stems must come with equal hashes.
  Index index_of(Key stem, std::uint32_t hash) {
    const auto same = [&](Index other) { return same_key(stem, (*this)[other]); };
    if (const Index* found = known_.find(hash, same)) return *found;
    const Index index = stems_.allocate(set_words + key_length(stem));
    closed_spots(index) = spots_.make();
    std::copy_n(stem, key_length(stem), stems_[index] + set_words);
    known_.insert(hash, index, same);
    return index;
  }

  /// Whether it was open until now.
  bool close(Index stem, std::uint32_t spot) { return spots_.insert(closed_spots(stem), spot); }

  // `index_of` and `close` each follow one link, so each is prefetched in two stages. GCC drops a
  // call that only prefetches, unless it is inlined first.
  [[gnu::always_inline]] void prefetch_slot(std::uint32_t hash) { known_.prefetch(hash); }
  [[gnu::always_inline]] void prefetch_match(std::uint32_t hash) {
    if (const Index* likely = known_.find(hash, [](Index) { return true; })) prefetch_stem(*likely);
  }
  [[gnu::always_inline]] void prefetch_stem(Index stem) const {
    __builtin_prefetch(stems_[stem]);
    __builtin_prefetch(stems_[stem] + 11);
  }
  [[gnu::always_inline]] void prefetch_spot(Index stem, std::uint32_t spot) const {
    spots_.prefetch(closed_spots(stem), spot);
  }

 private:
  static constexpr std::uint32_t set_words = sizeof(SmallSets::Set) / sizeof(std::uint32_t);

  [[nodiscard]] SmallSets::Set& closed_spots(Index stem) const {
    return *reinterpret_cast<SmallSets::Set*>(stems_[stem]);
  }

  Arena stems_;  // each follows its set of closed spots
  ClosedSet known_;
  SmallSets spots_;
};

}  // namespace flotilla::engine
