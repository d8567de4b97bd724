// A run's allowance of time, memory and work. Every container of a search draws its memory from
// here, so that a run is measured and stopped on its own, whatever else the process is doing.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <flotilla/solve.hpp>
#include <functional>
#include <utility>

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

  /// Whether the limit leaves room to spend a few megabytes on speed.
  [[nodiscard]] bool is_roomy() const { return memory_limit_ >= std::uint64_t{128} << 20; }
  /// How much a container that holds `held` bytes in blocks should take next.
  [[nodiscard]] std::size_t next_block_bytes(std::size_t held) const;

  /// Throws LimitReached if time is up or the run was cancelled. Safe from several threads.
  void check_clock() const;
  [[nodiscard]] bool allows(std::uint64_t expands) const { return expands < work_limit_; }
  void check_work(std::uint64_t expands) const {
    if (!allows(expands)) throw LimitReached{Stop::work};
  }
  [[nodiscard]] std::uint64_t work_left(std::uint64_t expands) const {
    return work_limit_ - expands;
  }

  /// Ends the search this much before the time limit, for work that must follow it.
  void hold_back(double seconds) { held_back_ = seconds; }

  [[nodiscard]] double seconds() const;
  [[nodiscard]] std::uint64_t peak_bytes() const { return peak_; }

 private:
  void poll_if_due() const;

  static constexpr double between_polls = 0.02;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double time_limit_;
  double held_back_ = 0;
  std::uint64_t memory_limit_;
  std::uint64_t work_limit_;
  std::stop_token cancel_;
  std::function<void()> on_poll_;
  mutable std::atomic<double> next_poll_ = between_polls;  ///< infinite during a poll
  std::atomic<std::uint64_t> used_ = 0;
  std::atomic<std::uint64_t> peak_ = 0;
};

/// Says when a loop should look at the clock. An expansion takes from nanoseconds to milliseconds,
/// depending on the problem, so the stride grows only while looks come close together.
class Pacer {
 public:
  [[nodiscard]] bool is_due(const Budget& budget) {
    if (--steps_left_ > 0) [[likely]]
      return false;
    const double now = budget.seconds();
    const bool was_quick = now - std::exchange(last_look_, now) < 0.0005;
    steps_left_ = stride_ = was_quick ? std::min(stride_ * 4, 256) : 1;
    return true;
  }

 private:
  int steps_left_ = 1;
  int stride_ = 1;
  double last_look_ = 0;
};

}  // namespace flotilla::engine
