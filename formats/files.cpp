#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "formats/input_error.hpp"

namespace flotilla::formats {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  int get() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void fail(const std::string& file, const char* verb, int error = errno) {
  throw InputError(file, "",
                   fmt::format("cannot {} it: {}", verb, std::generic_category().message(error)));
}

[[noreturn]] void fail_too_large(const std::string& file, std::size_t max_bytes) {
  const bool whole_mebibytes = max_bytes % (1 << 20) == 0;
  throw InputError(file, "",
                   fmt::format("the file is larger than the limit of {} {}",
                               whole_mebibytes ? max_bytes >> 20 : max_bytes,
                               whole_mebibytes ? "MiB" : "bytes"));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

fs::path draft_in(const fs::path& folder) {
  static std::atomic<unsigned> serial;
  return folder / fmt::format(".draft-{}-{}", ::getpid(), serial++);
}

Descriptor create_draft(const fs::path& draft) {
  return Descriptor(
      ::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
}

void replace_file(const fs::path& path, std::string_view bytes, const struct stat* old) {
  const std::string name = path.string();
  std::error_code error;
  // Through a link, it is the link's target that gets replaced.
  const fs::path target = old != nullptr ? fs::canonical(path, error) : path;
  if (!error && target.has_parent_path()) fs::create_directories(target.parent_path(), error);
  if (error) fail(name, "write", error.value());
  if (old != nullptr && ::access(target.c_str(), W_OK) != 0) fail(name, "write");

  const fs::path draft = draft_in(target.parent_path());
  const Descriptor file = create_draft(draft);
  if (file.get() < 0) fail(name, "write");
  if (old != nullptr) ::fchmod(file.get(), old->st_mode & 0777);
  // Only the loss of an earlier file is worth waiting for the disk.
  if (!write_all(file.get(), bytes) || (old != nullptr && ::fsync(file.get()) != 0) ||
      ::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    ::unlink(draft.c_str());
    fail(name, "write", cause);
  }
}

}  // namespace

std::string display_name(const fs::path& path) {
  return path == "-" ? "standard input" : path.string();
}

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  const std::string name = display_name(path);
  const Descriptor file(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) fail(name, "read");
  if (S_ISDIR(status.st_mode)) throw InputError(name, "", "this is a folder, not a file");
  if (static_cast<std::size_t>(status.st_size) > max_bytes) fail_too_large(name, max_bytes);

  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> block;
  while (const ssize_t got = ::read(file.get(), block.data(), block.size())) {
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail(name, "read");
    if (bytes.size() + got > max_bytes) fail_too_large(name, max_bytes);
    bytes.append(block.data(), got);
  }
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  if (path == "-" || path == "/dev/stdout") {
    if (std::fflush(stdout) != 0 || !write_all(STDOUT_FILENO, bytes)) {
      fail("standard output", "write");
    }
    return;
  }
  struct stat old = {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (!exists || S_ISREG(old.st_mode)) {
    replace_file(path, bytes, exists ? &old : nullptr);
    return;
  }
  const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (device.get() < 0 || !write_all(device.get(), bytes)) fail(path.string(), "write");
}

void require_writable(const fs::path& path) {
  if (path == "-" || path == "/dev/stdout") return;
  const std::string name = path.string();
  struct stat old = {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT || path.empty())
    fail(name, "write");
  if (S_ISDIR(old.st_mode) || !path.has_filename()) fail(name, "write", EISDIR);
  if (exists && !S_ISREG(old.st_mode)) return;
  std::error_code absent;
  fs::path folder = fs::weakly_canonical(fs::absolute(path), absent).parent_path();
  while (!fs::exists(folder, absent) && folder.has_relative_path()) folder = folder.parent_path();
  // Permissions do not tell of a file system that takes no new files.
  const fs::path draft = draft_in(folder);
  if (create_draft(draft).get() < 0) fail(name, "write");
  ::unlink(draft.c_str());
}

}  // namespace flotilla::formats
