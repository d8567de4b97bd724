// A priority queue for searches whose priorities never decrease (a radix heap). An entry waits in
// the bucket of the highest byte in which it differs from the last one popped, so it is moved a few
// times in bulk and never compared. Equal priorities leave in the order in which they came.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/memory/buffer.hpp"
#include "engine/memory/chunk_lists.hpp"

namespace flotilla::engine {

/// Ordered by `Entry::priority` and then `Entry::rank`, neither negative.
template <class Entry>
class RadixQueue {
 public:
  explicit RadixQueue(Budget& budget) : lists_(budget), current_(budget) {}

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// `entry` must not come before the entry last popped.
  void push(const Entry& entry) {
    file(entry);
    ++size_;
  }

  Entry pop() {
    if (head_ == current_.size()) refill();
    --size_;
    return current_[head_++];
  }

  /// The entries that equal the last popped in priority and rank, in the order they will leave.
  [[nodiscard]] std::span<const Entry> ties() const {
    return {current_.begin() + head_, current_.end()};
  }

 private:
  static constexpr int rank_levels = 4;
  static constexpr int levels = rank_levels + 8;
  static constexpr int digits = 256;

  struct Level {
    std::array<std::uint64_t, digits / 64> occupied{};
    // Made on first use, as tiny problems need few levels.
    std::vector<typename ChunkLists<Entry>::List> buckets;
  };

  void file(const Entry& entry) {
    const auto priority = static_cast<std::uint64_t>(entry.priority);
    const auto rank = static_cast<std::uint64_t>(entry.rank);
    if (priority != priority_) {
      file_by(priority, priority_, rank_levels, entry);
    } else if (rank != rank_) {
      file_by(rank, rank_, 0, entry);
    } else {
      current_.push_back(entry);
    }
  }

  void file_by(std::uint64_t value, std::uint64_t floor, int lowest_level, const Entry& entry) {
    const int byte = (63 - std::countl_zero(value ^ floor)) / 8;
    const unsigned digit = (value >> (8 * byte)) % digits;
    Level& level = levels_[lowest_level + byte];
    if (level.buckets.empty()) [[unlikely]]
      level.buckets.resize(digits);
    lists_.append(level.buckets[digit], entry);
    level.occupied[digit / 64] |= std::uint64_t{1} << (digit % 64);
    occupied_levels_ |= 1U << (lowest_level + byte);
  }

  void refill() {
    current_.clear();
    head_ = 0;
    while (current_.empty()) {
      const int depth = std::countr_zero(occupied_levels_);
      const unsigned digit = take_first_digit(depth);
      raise_floor(depth, digit);
      lists_.drain(levels_[depth].buckets[digit], [this](std::span<const Entry> entries) {
        for (const Entry& entry : entries) file(entry);
      });
    }
  }

  unsigned take_first_digit(int depth) {
    auto& occupied = levels_[depth].occupied;
    unsigned word = 0;
    while (occupied[word] == 0) ++word;
    const unsigned digit = word * 64 + std::countr_zero(occupied[word]);
    occupied[word] &= occupied[word] - 1;
    if ((occupied[0] | occupied[1] | occupied[2] | occupied[3]) == 0) {
      occupied_levels_ &= ~(1U << depth);
    }
    return digit;
  }

  /// To the least value that the bucket can hold.
  void raise_floor(int depth, std::uint64_t digit) {
    const auto raised = [digit](std::uint64_t floor, int byte) {
      return ((floor >> (8 * byte) & ~std::uint64_t{digits - 1}) | digit) << (8 * byte);
    };
    if (depth < rank_levels) {
      rank_ = raised(rank_, depth);
    } else {
      priority_ = raised(priority_, depth - rank_levels);
      rank_ = 0;
    }
  }

  ChunkLists<Entry> lists_;
  Buffer<Entry> current_;
  std::size_t head_ = 0;
  std::size_t size_ = 0;
  std::uint64_t priority_ = 0;
  std::uint64_t rank_ = 0;
  unsigned occupied_levels_ = 0;
  std::array<Level, levels> levels_;
};

}  // namespace flotilla::engine
