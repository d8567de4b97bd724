// The decisions behind every partial layout of a search, as a tree linked by index towards the
// root.
#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <vector>

#include "engine/memory/arena.hpp"
#include "engine/model/canvas/choice.hpp"

namespace flotilla::engine {

class Trail {
 public:
  using Index = Arena::Index;
  static constexpr Index root = ~Index{0};

  /// One thread's end of the trail. It takes room in batches, so it rarely needs the lock.
  class Writer {
   public:
    /// The trail of a child: that of its parent, with `choice` added unless it is a plain line.
    Index after(Trail& trail, Index parent, std::int32_t word, Choice choice) {
      if (choice.is_plain_line()) return parent;
      if (next_ == end_) [[unlikely]]
        refill(trail);
      next_[0] = parent;
      next_[1] = static_cast<std::uint32_t>(word);
      next_[2] = choice.code();
      next_ += node_words;
      return std::exchange(index_, index_ + node_words);
    }

   private:
    [[gnu::noinline]] void refill(Trail& trail) {
      const std::lock_guard lock(trail.mutex_);
      // Most writers are short-lived, so only one that has written much takes much.
      const std::uint32_t batch = std::clamp<std::uint32_t>(taken_ / 4, 128, 1024);
      taken_ += batch;
      index_ = trail.arena_.allocate(batch * node_words);
      next_ = trail.arena_[index_];
      end_ = next_ + batch * node_words;
      trail.size_ += batch;
    }

    std::uint32_t* next_ = nullptr;
    std::uint32_t* end_ = nullptr;
    Index index_ = 0;
    std::uint32_t taken_ = 0;
  };

  explicit Trail(Budget& budget) : budget_(&budget), arena_(budget) {}

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] std::vector<Decision> decisions(Index last) const {
    std::vector<Decision> path;
    for (; last != root; last = arena_[last][0]) {
      path.push_back({static_cast<std::int32_t>(arena_[last][1]), Choice(arena_[last][2])});
    }
    std::ranges::reverse(path);
    return path;
  }

  /// Drops dead branches. `for_each_live(keep)` must call `keep(index)` on every index still in
  /// use, which rewrites it. Writers must be replaced afterwards.
  template <class ForEachLive>
  void compact(ForEachLive for_each_live) {
    Arena kept(*budget_);
    size_ = 0;
    for_each_live([&](Index& live) {
      for (Index* link = &live; *link != root;) {
        std::uint32_t* node = arena_[*link];
        if (node[1] == moved) {
          *link = node[0];
          break;
        }
        *link = kept.allocate(node_words);
        std::copy_n(node, node_words, kept[*link]);
        node[0] = *link;
        node[1] = moved;
        link = kept[*link];
        ++size_;
      }
    });
    std::swap(arena_, kept);
  }

  /// A decision and the index of the one before it, outside any trail.
  struct Link {
    Index parent;
    Decision decision;
  };

  /// Appends to `links` the decisions up to `last` that are not there yet, and returns where `last`
  /// now is. The trail is good for nothing else afterwards.
  Index move_out(Index last, Buffer<Link>& links) {
    Index result = root;
    for (Index child = root; last != root;) {
      std::uint32_t* node = arena_[last];
      const bool is_new = node[1] != moved;
      const Index here = is_new ? static_cast<Index>(links.size()) : node[0];
      (child == root ? result : links[child].parent) = here;
      if (!is_new) break;
      links.push_back({root, {static_cast<std::int32_t>(node[1]), Choice(node[2])}});
      last = std::exchange(node[0], here);
      node[1] = moved;
      child = here;
    }
    return result;
  }

 private:
  static constexpr std::uint32_t node_words = 3;  // parent, word, choice
  static constexpr std::uint32_t moved = ~std::uint32_t{0};

  Budget* budget_;
  Arena arena_;
  std::size_t size_ = 0;
  std::mutex mutex_;
};

}  // namespace flotilla::engine
