// Files that only grow, a line at a time, and survive a kill in mid-write.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace flotilla::bench {

class OpenFile {
 public:
  /// `flags` are those of open(2). Throws InputError.
  OpenFile(std::filesystem::path path, int flags);
  ~OpenFile();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  /// Takes the file or folder for as long as it is open. False if another process has it.
  [[nodiscard]] bool try_lock() const;
  /// The same, but it waits for its turn. A process that is killed gives up its lock.
  void lock() const;
  void write(std::string_view bytes) const;
  /// Leaves the file with exactly these bytes, which are all or the start of what it holds, and
  /// perhaps a newline. It stays the same file, so a lock on it holds.
  void mend_to(std::string_view whole_lines) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

struct JournalText {
  std::string whole_lines;
  bool torn = false;  ///< an unfinished line followed them
};

/// Changes nothing on disk, and a file that does not exist is empty. A last line is taken for torn
/// only if it could be the start of one of ours, which all begin with `line_start`.
JournalText read_journal(const std::filesystem::path& path, std::string_view line_start);

class Journal {
 public:
  /// Cuts off the torn line, if there is one, and goes on from there.
  Journal(const std::filesystem::path& path, const JournalText& text);

  /// `line` ends in a newline.
  void append(std::string_view line) const { file_.write(line); }

 private:
  OpenFile file_;
};

}  // namespace flotilla::bench
