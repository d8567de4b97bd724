// Items of any length end to end in a pool's pages, written once and read in order.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <utility>

#include "engine/memory/page_pool.hpp"

namespace flotilla::engine {

class PageList {  // NOLINT(bugprone-exception-escape): moving a small_vector never allocates
 public:
  /// Room for one item. If every item has an even length, each is aligned to 8 bytes.
  std::uint32_t* extend(PagePool& pool, std::size_t words) {
    if (words > room_) [[unlikely]]
      turn_page(pool, words);
    room_ -= words;
    return std::exchange(next_, next_ + words);
  }

  /// Moves all of `other` to the end of this.
  void append(PageList& other) {
    if (other.pages_.empty()) return;
    other.close_page();
    close_page();
    pages_.insert(pages_.end(), other.pages_.begin(), other.pages_.end());
    other.pages_.clear();
  }

  /// `use(item)` must return the item's length.
  template <class Use>
  void for_each(Use use) {
    close_page();
    for (const PagePool::Page page : pages_) {
      for (std::size_t offset = 0; offset != page.size();) offset += use(&page[offset]);
    }
  }

  void clear(PagePool& pool) {
    for (const PagePool::Page page : pages_) pool.give_back(page);
    pages_.clear();
    room_ = 0;
  }

 private:
  [[gnu::noinline]] void turn_page(PagePool& pool, std::size_t words) {
    close_page();
    const PagePool::Page page = pages_.emplace_back(pool.take(words));
    next_ = page.data();
    room_ = page.size();
  }

  void close_page() {
    if (room_ > 0) pages_.back() = pages_.back().first(pages_.back().size() - room_);
    room_ = 0;
  }

  std::uint32_t* next_ = nullptr;
  std::size_t room_ = 0;
  boost::container::small_vector<PagePool::Page, 4> pages_;
};

}  // namespace flotilla::engine
