#include "bench/run/machine.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/info.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <optional>

#include "bench/run/commit.hpp"
#include "bench/run/experiment.hpp"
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

/// Lowers `bytes` to the limit of the group and of each group above it.
void obey_group(const fs::path& mount, fs::path group, std::string_view limit_file,
                std::uint64_t& bytes) {
  for (;; group = group.parent_path()) {
    std::uint64_t limit = 0;
    if (std::ifstream(mount / group / limit_file) >> limit) bytes = std::min(bytes, limit);
    if (group.empty()) return;
  }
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

int available_cores() { return tbb::info::default_concurrency(); }

std::uint64_t available_memory(const fs::path& root) {
  const std::string kibibytes = field_of(root / "proc/meminfo", "MemAvailable");
  std::uint64_t bytes = kibibytes.empty() ? physical_memory() : std::stoull(kibibytes) * 1024;
  // Each line is "ID:CONTROLLERS:/PATH", with no controllers in version 2.
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t path = line.find(":/");
    if (path == std::string::npos) continue;
    const fs::path group = line.substr(path + 2);
    if (line.starts_with("0::")) {
      obey_group(root / "sys/fs/cgroup", group, "memory.max", bytes);
    } else if (line.substr(0, path).ends_with(":memory")) {
      obey_group(root / "sys/fs/cgroup/memory", group, "memory.limit_in_bytes", bytes);
    }
  }
  return bytes;
}

double seconds_waiting_for_a_core() {
  double running_nanoseconds = 0;
  double waiting_nanoseconds = 0;
  std::ifstream("/proc/thread-self/schedstat") >> running_nanoseconds >> waiting_nanoseconds;
  return waiting_nanoseconds / 1e9;
}

}  // namespace flotilla::bench
