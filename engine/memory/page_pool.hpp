// Pages of 32-bit words that are used again as soon as they are given back, while still in cache.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <boost/container/static_vector.hpp>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "engine/memory/buffer.hpp"

namespace flotilla::engine {

/// Owns the pages of all the threads' pools. They last as long as it does.
class PageDepot {
 public:
  explicit PageDepot(Budget& budget) : budget_(budget) {}

 private:
  friend class PagePool;
  static constexpr std::size_t least_page = 2048;

  /// The free pages of `least_page << order` words, of which there is then at least one.
  std::vector<std::uint32_t*>& stocked(std::size_t order) {
    std::vector<std::uint32_t*>& free = free_[order];
    if (free.empty()) {
      const std::size_t size = least_page << order;
      const std::size_t slab = std::max(size, budget_.next_block_bytes(bytes_) / 4);
      std::uint32_t* start = slabs_.emplace_back(budget_).extend(slab);
      for (std::size_t offset = 0; offset < slab; offset += size) free.push_back(start + offset);
      bytes_ += slab * 4;
    }
    return free;
  }

  Budget& budget_;
  std::vector<Buffer<std::uint32_t>> slabs_;
  std::array<std::vector<std::uint32_t*>, 24> free_;
  std::size_t bytes_ = 0;
  std::mutex mutex_;
};

/// One thread's way to a depot. It keeps some pages of the least size at hand, since a lock for
/// each costs two threads a twentieth of their time. A page may be given back to any pool of its
/// depot.
class alignas(64) PagePool {
 public:
  using Page = std::span<std::uint32_t>;

  explicit PagePool(PageDepot& depot) : depot_(depot) {}

  /// A page of at least `words`.
  [[gnu::noinline]] Page take(std::size_t words) {
    const std::size_t order = order_of(words);
    if (order > 0) {
      const std::lock_guard lock(depot_.mutex_);
      return {pop(depot_.stocked(order)), least_page << order};
    }
    if (at_hand_.empty()) {
      const std::lock_guard lock(depot_.mutex_);
      std::vector<std::uint32_t*>& free = depot_.stocked(0);
      const auto first = free.end() - std::min(std::ssize(free), moved_at_once);
      at_hand_.assign(first, free.end());
      free.erase(first, free.end());
    }
    return {pop(at_hand_), least_page};
  }

  /// A page may have been cut short, but not to less than was asked for.
  void give_back(Page page) {
    if (const std::size_t order = order_of(page.size()); order > 0) {
      const std::lock_guard lock(depot_.mutex_);
      return depot_.free_[order].push_back(page.data());
    }
    if (at_hand_.size() == at_hand_.capacity()) {
      const std::lock_guard lock(depot_.mutex_);
      const auto coldest_end = at_hand_.begin() + moved_at_once;
      depot_.free_[0].insert(depot_.free_[0].end(), at_hand_.begin(), coldest_end);
      at_hand_.erase(at_hand_.begin(), coldest_end);
    }
    at_hand_.push_back(page.data());
  }

 private:
  static constexpr std::size_t least_page = PageDepot::least_page;
  static constexpr std::ptrdiff_t moved_at_once = 32;

  static std::size_t order_of(std::size_t words) {
    return std::bit_width((words - 1) / least_page);
  }
  template <class Pages>
  static std::uint32_t* pop(Pages& pages) {
    std::uint32_t* page = pages.back();
    pages.pop_back();
    return page;
  }

  PageDepot& depot_;
  boost::container::static_vector<std::uint32_t*, 4 * moved_at_once> at_hand_;
};

}  // namespace flotilla::engine
