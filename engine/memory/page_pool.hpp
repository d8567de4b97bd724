// Pages of 32-bit words that are used again as soon as they are given back, while still in cache.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "engine/memory/buffer.hpp"

namespace flotilla::engine {

/// Safe from several threads. Its pages last as long as it does.
class PagePool {
 public:
  using Page = std::span<std::uint32_t>;

  explicit PagePool(Budget& budget) : budget_(budget) {}

  /// A page of at least `words`.
  [[gnu::noinline]] Page take(std::size_t words) {
    const std::size_t size = least_page << order_of(words);
    const std::lock_guard lock(mutex_);
    std::vector<std::uint32_t*>& free = free_[order_of(words)];
    if (free.empty()) {
      const std::size_t slab = std::max(size, budget_.next_block_bytes(bytes_) / 4);
      std::uint32_t* start = slabs_.emplace_back(budget_).extend(slab);
      for (std::size_t offset = 0; offset < slab; offset += size) free.push_back(start + offset);
      bytes_ += slab * 4;
    }
    const Page page(free.back(), size);
    free.pop_back();
    return page;
  }

  /// A page may have been cut short, but not to less than was asked for.
  void give_back(std::span<const Page> pages) {
    const std::lock_guard lock(mutex_);
    for (const Page page : pages) free_[order_of(page.size())].push_back(page.data());
  }

 private:
  static constexpr std::size_t least_page = 2048;

  static std::size_t order_of(std::size_t words) {
    return std::bit_width((words - 1) / least_page);
  }

  Budget& budget_;
  std::vector<Buffer<std::uint32_t>> slabs_;
  std::array<std::vector<std::uint32_t*>, 24> free_;
  std::size_t bytes_ = 0;
  std::mutex mutex_;
};

}  // namespace flotilla::engine
