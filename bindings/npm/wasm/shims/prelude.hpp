// Comes before every source of the WebAssembly build, precompiled. It supplies what libc++ leaves
// out where there is only one thread.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace std {

struct mutex {
  void lock() {}
  bool try_lock() { return true; }
  void unlock() {}
};

/// libc++ 19 has this only for integers. Its callers have checked the number's syntax.
inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  value = strtod(string(first, last).c_str(), nullptr);
  return {last, isfinite(value) ? errc() : errc::result_out_of_range};
}

}  // namespace std
