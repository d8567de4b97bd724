#include "bench/results/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/json.hpp"

namespace flotilla::bench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path) {
  throw formats::InputError(path.string(), "",
                            "cannot write: " + std::generic_category().message(errno));
}

bool is_json(std::string_view text) {
  try {
    const formats::JsonDocument document(text, "");
    return true;
  } catch (const formats::InputError&) {
    return false;
  }
}

}  // namespace

OpenFile::OpenFile(fs::path path, int flags)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail_to_write(path_);
}

OpenFile::~OpenFile() { close(descriptor_); }

bool OpenFile::try_lock() const {
  // Some cluster file systems have no locks, which is no reason to refuse to work.
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void OpenFile::lock() const {
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
  }
}

void OpenFile::mend_to(std::string_view whole_lines) const {
  const auto size = static_cast<std::size_t>(std::max<off_t>(0, lseek(descriptor_, 0, SEEK_END)));
  if (size < whole_lines.size()) return write(whole_lines.substr(size));
  if (size > whole_lines.size() && ftruncate(descriptor_, std::ssize(whole_lines)) != 0) {
    fail_to_write(path_);
  }
}

void OpenFile::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_to_write(path_);
    if (written > 0) bytes.remove_prefix(written);
  }
}

JournalText read_journal(const fs::path& path, std::string_view line_start) {
  std::error_code absent;
  if (!fs::exists(path, absent)) return {};
  JournalText text{formats::read_file(path)};
  std::string& bytes = text.whole_lines;
  const std::size_t last_line = bytes.rfind('\n') + 1;
  if (last_line == bytes.size()) return text;

  // After a power cut, what was never written may read as zeros.
  const std::string_view tail = bytes.c_str() + last_line;
  const bool ours = tail.starts_with(line_start) || line_start.starts_with(tail);
  text.torn = ours && !is_json(std::string_view(bytes).substr(last_line));
  if (text.torn) {
    bytes.resize(last_line);
  } else {
    bytes += '\n';
  }
  return text;
}

Journal::Journal(const fs::path& path, const JournalText& text)
    : file_(path, O_WRONLY | O_APPEND | O_CREAT) {
  file_.mend_to(text.whole_lines);
}

}  // namespace flotilla::bench
