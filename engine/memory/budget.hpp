// A run's allowance of time, memory and work. Every container of a search draws its memory from
// here, so that a run is measured and stopped on its own, whatever else the process is doing.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <flotilla/solve.hpp>

namespace flotilla::engine {

/// Unwinds a search. `solve` catches it and reports whatever had been found.
struct LimitReached {
  Stop cause;
};

class Budget {
 public:
  explicit Budget(const Options& options = {});

  /// Safe from several threads. Throws LimitReached rather than pass the memory limit.
  [[nodiscard]] void* allocate(std::size_t bytes);
  void release(void* block, std::size_t bytes) noexcept;

  /// Throws LimitReached if time is up or the run was cancelled. Safe from several threads.
  void check_clock() const;
  void check_work(std::uint64_t expands) const {
    if (expands >= work_limit_) throw LimitReached{Stop::work};
  }

  [[nodiscard]] double seconds() const;
  [[nodiscard]] std::uint64_t peak_bytes() const { return peak_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double time_limit_;
  std::uint64_t memory_limit_;
  std::uint64_t work_limit_;
  std::stop_token cancel_;
  std::atomic<std::uint64_t> used_ = 0;
  std::atomic<std::uint64_t> peak_ = 0;
};

}  // namespace flotilla::engine
