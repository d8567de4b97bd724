#include "process/process_tree.hpp"

#include <fmt/core.h>
#include <linux/kcmp.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace flotilla::process {
namespace {

/// The fields of a `stat` file that we need; all 0 if its process has gone.
struct Stat {
  char state = 0;
  std::int64_t own_ticks = 0;
  std::int64_t reaped_ticks = 0;
  std::int64_t resident_bytes = 0;
};

Stat read_stat(const std::filesystem::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / "stat"), line, '\0');
  // The name before the state may hold anything, brackets and spaces included.
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  Stat stat;
  fields >> stat.state;
  std::array<std::int64_t, 25> numbered{};  // as in proc(5)
  for (std::size_t field = 4; field < numbered.size(); ++field) fields >> numbered[field];
  stat.own_ticks = numbered[14] + numbered[15];
  stat.reaped_ticks = numbered[16] + numbered[17];
  stat.resident_bytes = numbered[24] * sysconf(_SC_PAGESIZE);
  return stat;
}

std::int64_t resident_bytes_of(pid_t process) {
  return read_stat(fmt::format("/proc/{}", process)).resident_bytes;
}

/// Its PSS: each page, divided by the number of processes that have it. Where the kernel does not
/// tell, its resident size.
std::int64_t proportional_bytes_of(pid_t process) {
  std::ifstream rollup(fmt::format("/proc/{}/smaps_rollup", process));
  for (std::string line; std::getline(rollup, line);) {
    if (line.starts_with("Pss:")) return 1024 * std::stoll(line.substr(4));
  }
  return resident_bytes_of(process);
}

/// As a parent and its child do between vfork and exec. Each then seems to have every page alone.
bool share_an_address_space(pid_t one, pid_t other) {
  return syscall(SYS_kcmp, one, other, KCMP_VM, 0, 0) == 0;
}

template <class VisitThread>
std::vector<pid_t> walk_tree(pid_t root, VisitThread visit) {
  namespace fs = std::filesystem;
  std::vector<pid_t> found{root};
  for (std::size_t next = 0; next < found.size(); ++next) {
    std::error_code gone;
    for (fs::directory_iterator task(fmt::format("/proc/{}/task", found[next]), gone);
         !gone && task != fs::directory_iterator(); task.increment(gone)) {
      if (next > 0) visit(task->path());
      std::ifstream children(task->path() / "children");
      for (pid_t child = 0; children >> child;) found.push_back(child);
    }
  }
  found.erase(found.begin());
  return found;
}

}  // namespace

std::vector<pid_t> descendants(pid_t root) {
  return walk_tree(root, [](const std::filesystem::path&) {});
}

TreeUsage usage_below(pid_t root) {
  TreeUsage usage;
  // Parents are read first, so a child that is reaped meanwhile is missed, and never counted twice.
  std::int64_t ticks = read_stat(fmt::format("/proc/{}", root)).reaped_ticks;
  usage.processes = walk_tree(root, [&](const std::filesystem::path& thread) {
    usage.asleep = usage.asleep && read_stat(thread).state != 'R';
  });
  for (const pid_t process : usage.processes) {
    const Stat stat = read_stat(fmt::format("/proc/{}", process));
    ticks += stat.own_ticks + stat.reaped_ticks;
    usage.resident_bytes += stat.resident_bytes;
    usage.largest_bytes = std::max<std::uint64_t>(usage.largest_bytes, stat.resident_bytes);
  }
  usage.cpu_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
  return usage;
}

std::uint64_t distinct_resident_bytes(const std::vector<pid_t>& processes) {
  std::vector<std::pair<pid_t, std::int64_t>> before;
  for (const pid_t process : processes) {
    const std::int64_t resident = resident_bytes_of(process);
    const auto is_same = [&](const auto& other) {
      return other.second == resident && share_an_address_space(other.first, process);
    };
    if (std::ranges::none_of(before, is_same)) before.emplace_back(process, resident);
  }
  std::int64_t bytes = 0;
  for (const auto& [process, resident] : before) bytes += proportional_bytes_of(process);
  // Pages that one gave up or took meanwhile may have been counted in another's share too.
  for (const auto& [process, resident] : before) {
    bytes -= std::abs(resident_bytes_of(process) - resident);
  }
  return std::max<std::int64_t>(bytes, 0);
}

}  // namespace flotilla::process
