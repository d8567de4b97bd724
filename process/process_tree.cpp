#include "process/process_tree.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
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
  std::int64_t resident_pages = 0;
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
  stat.resident_pages = numbered[24];
  return stat;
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
  const std::vector<pid_t> processes = walk_tree(root, [&](const std::filesystem::path& thread) {
    usage.asleep = usage.asleep && read_stat(thread).state != 'R';
  });
  for (const pid_t process : processes) {
    const Stat stat = read_stat(fmt::format("/proc/{}", process));
    ticks += stat.own_ticks + stat.reaped_ticks;
    usage.resident_bytes += stat.resident_pages * sysconf(_SC_PAGESIZE);
  }
  usage.cpu_seconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
  return usage;
}

}  // namespace flotilla::process
