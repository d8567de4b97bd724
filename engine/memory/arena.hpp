// Records of 32-bit words, packed end to end. They never move, and a 32-bit index names each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/memory/buffer.hpp"

namespace flotilla::engine {

class Arena {
 public:
  using Index = std::uint32_t;

  explicit Arena(Budget& budget) : budget_(&budget) {}

  [[nodiscard]] Index allocate(std::uint32_t words) {
    if (words > room_) [[unlikely]]
      add_block(words);
    room_ -= words;
    return std::exchange(next_, next_ + words);
  }

  [[nodiscard]] std::uint32_t* operator[](Index index) const {
    return pages_[index >> page_bits] + (index & (page_words - 1));
  }

 private:
  static constexpr int page_bits = 19;
  static constexpr std::uint32_t page_words = 1U << page_bits;
  static constexpr std::size_t most_pages = (std::size_t{1} << (32 - page_bits)) - 1;

  // Each block takes whole pages of the index space, which keeps a look-up to one shift and one
  // load.
  [[gnu::noinline]] void add_block(std::uint32_t words) {
    const std::size_t size = std::max<std::size_t>(words, budget_->next_block_bytes(bytes_) / 4);
    if (pages_.size() + size / page_words >= most_pages) throw LimitReached{Stop::memory};
    Buffer<std::uint32_t> block(*budget_);
    std::uint32_t* start = block.extend(size);
    blocks_.push_back(std::move(block));
    next_ = static_cast<Index>(pages_.size() << page_bits);
    for (std::size_t offset = 0; offset < size; offset += page_words) {
      pages_.push_back(start + offset);
    }
    room_ = static_cast<std::uint32_t>(size);
    bytes_ += size * 4;
  }

  Budget* budget_;
  std::vector<Buffer<std::uint32_t>> blocks_;
  std::vector<std::uint32_t*> pages_;
  Index next_ = 0;
  std::uint32_t room_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace flotilla::engine
