// A cutset: the partial layouts that reach a cut, each with the best merit at which it does.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "engine/memory/key_set.hpp"
#include "engine/run/search.hpp"
#include "engine/run/trail.hpp"

namespace flotilla::engine {

class Cutset {
 public:
  using Index = KeySet::Index;
  struct Entry {
    Merit merit{unbounded};
    /// Among the links of the stretch that it has come through.
    Trail::Index history = Trail::root;
  };

  explicit Cutset(Budget& budget) : keys_(std::make_shared<KeySet>(budget)), entries_(budget) {}
  /// Empty, but with the keys and indices of `source`. Keys are most of a long proof's memory.
  Cutset(const Cutset& source, Budget& budget)
      : keys_(source.keys_), entries_(budget, source.size(), {}) {}

  /// Every layout that is not here reaches the cut at this cost or more, its surcharge included.
  Cost ghost = unbounded;
  /// The last cut's ghost got this far without landing, and set `ghost`.
  bool is_ghost_inherited = false;

  /// One past the last index. If it shares its keys, some entries may be unbounded.
  [[nodiscard]] Index size() const { return static_cast<Index>(entries_.size()); }
  Entry& operator[](Index index) { return entries_[index]; }
  const Entry& operator[](Index index) const { return entries_[index]; }
  [[nodiscard]] Key key(Index index) const { return (*keys_)[index]; }

  [[nodiscard]] std::optional<Index> find(Key wanted) const {
    const std::optional<Index> found = keys_->find(wanted);
    return found && *found < size() && entries_[*found].merit.cost != unbounded ? found
                                                                                : std::nullopt;
  }

  [[nodiscard]] Merit merit_of(Key present) const { return entries_[find(present).value()].merit; }

  /// Keeps the better of this and what it has for that key, and returns its index.
  Index offer(Key offered, Merit merit, Trail::Index history) {
    const Index index = keys_->index_of(offered);
    while (size() <= index) entries_.push_back({});
    if (merit < entries_[index].merit) entries_[index] = {merit, history};
    return index;
  }

 private:
  std::shared_ptr<KeySet> keys_;
  Buffer<Entry> entries_;
};

/// Stands for every complete layout, at the end of the last stretch.
inline constexpr std::array<std::uint32_t, key_stride> complete_key{key_stride, 0, 0};

}  // namespace flotilla::engine
