#include "process/cpu_meter.hpp"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace flotilla::process {
namespace {

std::atomic<int> meters_running;
std::atomic<std::uint64_t> meters_started;

}  // namespace

CpuMeter::CpuMeter(int threads, double limit, const std::stop_token& cancel)
    : began_alone_(meters_running++ == 0), serial_(++meters_started), token_(cancel) {
  if (threads == 1) pthread_getcpuclockid(pthread_self(), &clock_);
  start_ = elapsed();
  if (limit <= 0) return;
  stop_ = std::stop_source();
  token_ = stop_.get_token();
  watchdog_ = std::jthread(
      [this, limit, cancel](const std::stop_token& finished) { watch(finished, limit, cancel); });
}

CpuMeter::~CpuMeter() { --meters_running; }

double CpuMeter::seconds() const {
  const bool alone = began_alone_ && serial_ == meters_started;
  return alone || clock_ != CLOCK_PROCESS_CPUTIME_ID ? elapsed() : 0;
}

double CpuMeter::elapsed() const {
  timespec now{};
  clock_gettime(clock_, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9 - start_;
}

void CpuMeter::watch(const std::stop_token& finished, double limit, const std::stop_token& cancel) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any pause;
  while (!finished.stop_requested() && !cancel.stop_requested() && elapsed() < limit) {
    pause.wait_for(lock, finished, std::chrono::milliseconds(5), [] { return false; });
  }
  stop_.request_stop();
}

}  // namespace flotilla::process
