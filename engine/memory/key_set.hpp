// Keys of any length, numbered in the order that they come.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engine/memory/closed_set.hpp"
#include "engine/memory/key.hpp"

namespace flotilla::engine {

class KeySet {
 public:
  using Index = ClosedSet::Index;

  explicit KeySet(Budget& budget) : words_(budget), starts_(budget), by_key_(budget) {}

  [[nodiscard]] Key operator[](Index index) const { return &words_[starts_[index]]; }

  [[nodiscard]] std::optional<Index> find(Key wanted) const {
    const Index* found = by_key_.find(
        hash_key(wanted), [&](Index other) { return same_key(wanted, (*this)[other]); });
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }

  /// Adds it if it is new.
  Index index_of(Key key) {
    const auto next = static_cast<Index>(starts_.size());
    const Index* known = by_key_.insert(hash_key(key), next,
                                        [&](Index other) { return same_key(key, (*this)[other]); });
    if (known != nullptr) return *known;
    if (words_.size() > ~std::uint32_t{0} / 2) throw LimitReached{Stop::memory};
    starts_.push_back(static_cast<std::uint32_t>(words_.size()));
    std::copy_n(key, key_length(key), words_.extend(key_length(key)));
    return next;
  }

 private:
  Buffer<std::uint32_t> words_;
  Buffer<std::uint32_t> starts_;
  mutable ClosedSet by_key_;  // looking a key up changes nothing
};

}  // namespace flotilla::engine
