// Many lists that grow at once, made of chunks from one arena. Growing copies nothing, and a chunk
// that has been read is the next to be written, while it is still in cache.
#pragma once

#include <array>
#include <cstdint>
#include <new>
#include <span>
#include <type_traits>

#include "engine/memory/arena.hpp"

namespace flotilla::engine {

template <class T>
class ChunkLists {
  static constexpr std::uint32_t chunk_size = 16;
  struct Chunk {
    std::array<T, chunk_size> items;
    Chunk* next;
  };
  // The arena holds nothing but chunks, so they stay aligned.
  static_assert(std::is_trivially_copyable_v<T> && alignof(Chunk) <= alignof(std::max_align_t));

 public:
  struct List {
    Chunk* first = nullptr;
    Chunk* last = nullptr;
    std::uint32_t in_last = chunk_size;
  };

  explicit ChunkLists(Budget& budget) : arena_(budget) {}

  void append(List& list, const T& item) {
    if (list.in_last == chunk_size) [[unlikely]]
      add_chunk(list);
    list.last->items[list.in_last++] = item;
  }

  /// Empties `list`, calling `use(items)` on its chunks in order. `use` may append to any list.
  template <class Use>
  void drain(List& list, Use use) {
    const List taken = std::exchange(list, {});
    for (Chunk* chunk = taken.first; chunk != nullptr;) {
      Chunk* next = chunk->next;
      prefetch(next);
      use(std::span<const T>(chunk->items.data(), next != nullptr ? chunk_size : taken.in_last));
      chunk->next = std::exchange(spare_, chunk);
      chunk = next;
    }
  }

 private:
  [[gnu::always_inline]] static void prefetch(const Chunk* chunk) {
    if (chunk == nullptr) return;
    for (std::size_t offset = 0; offset < sizeof(Chunk); offset += 64) {
      __builtin_prefetch(reinterpret_cast<const char*>(chunk) + offset, 1);
    }
  }

  [[gnu::noinline]] void add_chunk(List& list) {
    Chunk* chunk = spare_ != nullptr ? std::exchange(spare_, spare_->next)
                                     : new (arena_[arena_.allocate(sizeof(Chunk) / 4)]) Chunk;
    prefetch(chunk);
    chunk->next = nullptr;
    (list.last != nullptr ? list.last->next : list.first) = chunk;
    list.last = chunk;
    list.in_last = 0;
  }

  Arena arena_;
  Chunk* spare_ = nullptr;
};

}  // namespace flotilla::engine
