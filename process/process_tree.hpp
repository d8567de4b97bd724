// The processes below one of ours, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace flotilla::process {

struct TreeUsage {
  std::uint64_t resident_bytes = 0;
  double cpu_seconds = 0;  ///< with those that have ended, to the kernel's tick
  bool asleep = true;      ///< no thread is running or waiting for a core
};

/// Neither of these counts the root itself.
std::vector<pid_t> descendants(pid_t root);
TreeUsage usage_below(pid_t root);

}  // namespace flotilla::process
