#pragma once

#include <string_view>

namespace flotilla::cli {

/// Draws nothing unless standard error is a terminal, and wipes the bar when it ends.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(std::string_view label, double share);

 private:
  int percent_ = -1;
};

}  // namespace flotilla::cli
