// The processes below one of ours, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace flotilla::process {

struct TreeUsage {
  std::vector<pid_t> processes;
  std::uint64_t resident_bytes = 0;  ///< a page counts once for each process that has it
  std::uint64_t largest_bytes = 0;   ///< resident in any one process
  double cpu_seconds = 0;            ///< with those that have ended, to the kernel's tick
  bool asleep = true;                ///< no thread is running or waiting for a core
};

/// Neither of these counts the root itself.
std::vector<pid_t> descendants(pid_t root);
TreeUsage usage_below(pid_t root);

/// A page that the processes share counts once. This errs low if they change while it counts.
std::uint64_t distinct_resident_bytes(const std::vector<pid_t>& processes);

}  // namespace flotilla::process
