// A vector of plain values that is charged to a budget and never initialises what it grows by.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "engine/memory/budget.hpp"

namespace flotilla::engine {

template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit Buffer(Budget& budget) : budget_(&budget) {}
  Buffer(Budget& budget, std::size_t size, const T& value) : budget_(&budget) {
    assign(size, value);
  }
  Buffer(Buffer&& other) noexcept : budget_(other.budget_) { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { release(); }

  void swap(Buffer& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  [[nodiscard]] T* begin() { return begin_; }
  [[nodiscard]] T* end() { return end_; }
  [[nodiscard]] const T* begin() const { return begin_; }
  [[nodiscard]] const T* end() const { return end_; }
  [[nodiscard]] std::size_t size() const { return end_ - begin_; }
  [[nodiscard]] std::size_t capacity() const { return limit_ - begin_; }
  [[nodiscard]] bool empty() const { return begin_ == end_; }
  T& operator[](std::size_t index) { return begin_[index]; }
  const T& operator[](std::size_t index) const { return begin_[index]; }
  [[nodiscard]] T& back() { return end_[-1]; }
  [[nodiscard]] const T& back() const { return end_[-1]; }

  /// Appends `count` values for the caller to fill.
  T* extend(std::size_t count) {
    if (static_cast<std::size_t>(limit_ - end_) < count) [[unlikely]] {
      reserve(std::max({size() + count, capacity() * 3 / 2, std::size_t{16}}));
    }
    return std::exchange(end_, end_ + count);
  }
  void push_back(T value) { *extend(1) = value; }
  void truncate(std::size_t size) { end_ = begin_ + size; }
  void clear() { end_ = begin_; }
  void assign(std::size_t size, const T& value) {
    clear();
    reserve(size);
    std::fill_n(extend(size), size, value);
  }

  [[gnu::noinline]] void reserve(std::size_t wanted) {
    if (wanted <= capacity()) return;
    const std::size_t kept = size();
    T* grown = static_cast<T*>(budget_->allocate(wanted * item_bytes));
    std::copy_n(begin_, kept, grown);
    release();
    begin_ = grown;
    end_ = grown + kept;
    limit_ = grown + wanted;
  }

  /// Empties it and gives its memory back.
  void release() noexcept {
    if (begin_ != nullptr) budget_->release(static_cast<void*>(begin_), capacity() * item_bytes);
    begin_ = end_ = limit_ = nullptr;
  }

 private:
  static constexpr std::size_t item_bytes = sizeof(T);  // NOLINT(bugprone-sizeof-expression)

  Budget* budget_;
  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace flotilla::engine
