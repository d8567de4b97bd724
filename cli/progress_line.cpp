#include "cli/progress_line.hpp"

#include <fmt/core.h>

#include <chrono>
#include <condition_variable>

#include "bench/text/units.hpp"
#include "cli/terminal.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {

ProgressLine::ProgressLine(std::size_t runs) : runs_(runs) {
  if (runs == 0 || !is_terminal(stderr)) return;
  drawing_ = std::jthread([this](const std::stop_token& stop) { keep_drawing(stop); });
}

void ProgressLine::started(const std::string& run) {
  const std::scoped_lock lock(mutex_);
  running_.push_back(run);
}

void ProgressLine::finished(const std::string& run) {
  const std::scoped_lock lock(mutex_);
  std::erase(running_, run);
  ++finished_;
}

void ProgressLine::keep_drawing(const std::stop_token& stop) {
  constexpr std::size_t bar_length = 20;
  std::condition_variable_any pause;
  std::unique_lock lock(mutex_);
  while (!stop.stop_requested()) {
    // Wrapping is off while it is drawn, so that it stays one line in a narrow window.
    fmt::print(stderr, "\r\033[K\033[?7l[{:<{}}] {}/{}  {:.0f} s  {}\033[?7h",
               std::string(bar_length * finished_ / runs_, '='), bar_length, finished_, runs_,
               stopwatch_.seconds(), formats::printable(bench::join(running_, ", ")));
    pause.wait_for(lock, stop, std::chrono::milliseconds(200), [] { return false; });
  }
  fmt::print(stderr, "\r\033[K");
}

}  // namespace flotilla::cli
