// The line at the foot of a terminal that says how far `compare` has got.
#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "process/stopwatch.hpp"

namespace flotilla::cli {

/// Draws nothing unless standard error is a terminal, and wipes the line when it ends.
class ProgressLine {
 public:
  explicit ProgressLine(std::size_t runs);

  void started(const std::string& run);
  void finished(const std::string& run);

 private:
  void keep_drawing(const std::stop_token& stop);

  std::size_t runs_;
  std::size_t finished_ = 0;
  std::vector<std::string> running_;
  process::Stopwatch stopwatch_;
  std::mutex mutex_;
  std::jthread drawing_;  ///< last, so that it ends before what it reads
};

}  // namespace flotilla::cli
