#include "cli/progress_bar.hpp"

#include <fmt/core.h>

#include <string>

#include "cli/terminal.hpp"

namespace flotilla::cli {

ProgressBar::~ProgressBar() {
  if (percent_ >= 0) std::fputs("\r\x1B[K", stderr);
}

void ProgressBar::show(std::string_view label, double share) {
  constexpr int width = 25;
  const int percent = static_cast<int>(100 * share);
  if (percent == percent_ || !is_terminal(stderr)) return;
  percent_ = percent;
  fmt::print(stderr, "\r\x1B[K{} [{:<{}}] {}%", label, std::string(percent * width / 100, '#'),
             width, percent);
}

}  // namespace flotilla::cli
