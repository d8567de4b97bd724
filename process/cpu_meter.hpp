// The CPU time of a search in this process, and a limit on it.
#pragma once

#include <cstdint>
#include <ctime>
#include <stop_token>
#include <thread>

namespace flotilla::process {

/// A search on one thread is measured by that thread's clock. One on several borrows its threads
/// from a pool, so only the process's clock can measure it, and only while it is the one search.
class CpuMeter {
 public:
  /// Starts on the thread that will search. A limit of 0 is none.
  CpuMeter(int threads, double limit, const std::stop_token& cancel);
  CpuMeter(const CpuMeter&) = delete;
  CpuMeter& operator=(const CpuMeter&) = delete;
  ~CpuMeter();

  /// Stops at the limit, and when `cancel` does.
  [[nodiscard]] std::stop_token token() const { return token_; }
  /// 0 if another search has been running on the same clock.
  [[nodiscard]] double seconds() const;

 private:
  [[nodiscard]] double elapsed() const;
  void watch(const std::stop_token& finished, double limit, const std::stop_token& cancel);

  clockid_t clock_ = CLOCK_PROCESS_CPUTIME_ID;
  double start_ = 0;
  bool began_alone_;
  std::uint64_t serial_;
  std::stop_source stop_{std::nostopstate};
  std::stop_token token_;
  std::jthread watchdog_;  ///< last, so that it ends before what it reads
};

}  // namespace flotilla::process
