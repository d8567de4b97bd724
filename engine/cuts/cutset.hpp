// A cutset: the partial layouts that reach a cut, each with the best merit at which it does.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/memory/closed_set.hpp"
#include "engine/memory/key.hpp"
#include "engine/search/search.hpp"
#include "engine/search/trail.hpp"

namespace flotilla::engine {

class Cutset {
 public:
  using Index = ClosedSet::Index;
  struct Entry {
    Merit merit;
    std::uint32_t key_start;
    Trail::Index history;  ///< among the links of the stretch that it has come through
  };

  explicit Cutset(Budget& budget) : keys_(budget), entries_(budget), by_key_(budget) {}

  /// Every layout that is not here reaches the cut at this cost or more, its surcharge included.
  Cost ghost = unbounded;
  /// The last cut's ghost got this far without landing, and set `ghost`.
  bool is_ghost_inherited = false;

  [[nodiscard]] Index size() const { return static_cast<Index>(entries_.size()); }
  Entry& operator[](Index index) { return entries_[index]; }
  const Entry& operator[](Index index) const { return entries_[index]; }
  [[nodiscard]] Key key(Index index) const { return &keys_[entries_[index].key_start]; }

  [[nodiscard]] std::optional<Index> find(Key wanted) const {
    const Index* found =
        by_key_.find(hash_key(wanted), [&](Index other) { return same_key(wanted, key(other)); });
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }

  [[nodiscard]] Merit merit_of(Key present) const { return entries_[find(present).value()].merit; }

  /// Keeps the better of this and what it has for that key, and returns its index.
  Index offer(Key offered, Merit merit, Trail::Index history) {
    const Index* rival = by_key_.insert(hash_key(offered), size(),
                                        [&](Index other) { return same_key(offered, key(other)); });
    if (rival != nullptr) {
      Entry& kept = entries_[*rival];
      if (merit < kept.merit) kept = {merit, kept.key_start, history};
      return *rival;
    }
    if (keys_.size() > ~std::uint32_t{0} / 2) throw LimitReached{Stop::memory};
    entries_.push_back({merit, static_cast<std::uint32_t>(keys_.size()), history});
    std::copy_n(offered, key_length(offered), keys_.extend(key_length(offered)));
    return size() - 1;
  }

 private:
  Buffer<std::uint32_t> keys_;
  Buffer<Entry> entries_;
  mutable ClosedSet by_key_;  // looking a key up changes nothing
};

/// Stands for every complete layout, at the end of the last stretch.
inline constexpr std::array<std::uint32_t, key_stride> complete_key{key_stride, 0, 0};

}  // namespace flotilla::engine
