#include "bench/run/machine.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/info.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>
#include <vector>

#include "bench/run/commit.hpp"
#include "bench/run/experiment.hpp"
#include "bench/text/digest.hpp"
#include "bench/text/units.hpp"
#include "formats/files.hpp"

namespace flotilla::bench {
namespace {

namespace fs = std::filesystem;

/// The value on the line of a file in /proc that reads "KEY: VALUE", or "".
std::string field_of(const fs::path& file, std::string_view key) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t value = line.find_first_not_of(" \t:", key.size());
    if (line.starts_with(key) && value != std::string::npos) return line.substr(value);
  }
  return "";
}

std::uint64_t physical_memory() {
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

/// The folders of this process's control group for a controller, and of each group above it.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  // Each line is "ID:CONTROLLERS:/PATH", with no controllers in version 2.
  std::ifstream lines(root / "proc/self/cgroup");
  for (std::string line; std::getline(lines, line);) {
    const std::size_t first = line.find(':');
    const std::size_t path = line.find(":/");
    if (path == std::string::npos || path <= first) continue;
    const std::string controllers = line.substr(first + 1, path - first - 1);
    const bool ours = ("," + controllers + ",").find("," + controller + ",") != std::string::npos;
    if (!ours && !controllers.empty()) continue;
    for (fs::path group = line.substr(path + 2);; group = group.parent_path()) {
      folders.push_back(root / "sys/fs/cgroup" / (ours ? controller : "") / group);
      if (group.empty()) break;
    }
  }
  return folders;
}

/// The number that the first of the files to exist starts with. Nothing for "max" or -1.
std::optional<std::uint64_t> number_in(const fs::path& group, std::string_view version_2,
                                       std::string_view version_1) {
  for (const std::string_view name : {version_2, version_1}) {
    std::int64_t number = 0;
    if (std::ifstream(group / name) >> number && number >= 0) return number;
  }
  return std::nullopt;
}

/// What the group's processes hold. The kernel drops cached files before it kills anything.
std::uint64_t memory_held(const fs::path& group) {
  std::string bytes = field_of(group / "memory.stat", "anon ");
  if (bytes.empty()) bytes = field_of(group / "memory.stat", "total_rss ");
  return std::strtoull(bytes.c_str(), nullptr, 10);
}

}  // namespace

const Build& this_build() {
#ifdef __clang__
  constexpr std::string_view compiler = "Clang " __clang_version__;
#else
  constexpr std::string_view compiler = "GCC " __VERSION__;
#endif
  static const Build build{std::string(built_commit()),
                           std::string(compiler.substr(0, compiler.find_last_not_of(' ') + 1)),
                           digest_of(formats::read_file("/proc/self/exe"))};
  return build;
}

const std::string& this_machine() {
  static const std::string machine = [] {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    const std::string processor = field_of("/proc/cpuinfo", "model name");
    return fmt::format(
        "{}: {}, {}, {}", host.data(), processor.empty() ? "unknown processor" : processor,
        counted(sysconf(_SC_NPROCESSORS_ONLN), "core"), format_bytes(physical_memory()));
  }();
  return machine;
}

int available_cores() {
  const int cores = std::min(tbb::info::default_concurrency(), cores_in_quota());
  // A cluster may promise a task its cores without holding it to them.
  const char* promised = std::getenv("SLURM_CPUS_PER_TASK");
  const long count = promised == nullptr ? 0 : std::strtol(promised, nullptr, 10);
  return count > 0 && count < cores ? static_cast<int>(count) : cores;
}

int cores_in_quota(const fs::path& root) {
  std::uint64_t cores = std::numeric_limits<int>::max();
  for (const fs::path& group : control_groups(root, "cpu")) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
      std::ifstream(group / "cpu.cfs_quota_us") >> quota;
      std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    // Rounded down, since a run that is throttled has a false time.
    if (quota > 0 && period > 0) cores = std::clamp<std::uint64_t>(quota / period, 1, cores);
  }
  return static_cast<int>(cores);
}

std::uint64_t available_memory(const fs::path& root) {
  const std::string kibibytes = field_of(root / "proc/meminfo", "MemAvailable");
  std::uint64_t bytes = kibibytes.empty() ? physical_memory() : std::stoull(kibibytes) * 1024;
  for (const fs::path& group : control_groups(root, "memory")) {
    if (const auto limit = number_in(group, "memory.max", "memory.limit_in_bytes")) {
      bytes = std::min(bytes, *limit - std::min(*limit, memory_held(group)));
    }
  }
  return bytes;
}

std::uint64_t memory_for_one_search(std::uint64_t available_bytes) {
  // Enough for the first layout of a long article, and never 0, which would be no limit at all.
  constexpr std::uint64_t least = 4 << 20;
  return std::max(least, available_bytes / 4 * 3);
}

double seconds_waiting_for_a_core() {
  double running_nanoseconds = 0;
  double waiting_nanoseconds = 0;
  std::ifstream("/proc/thread-self/schedstat") >> running_nanoseconds >> waiting_nanoseconds;
  return waiting_nanoseconds / 1e9;
}

}  // namespace flotilla::bench
