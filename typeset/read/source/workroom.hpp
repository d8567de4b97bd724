// A temporary folder in which another program does a job for the reader.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::typeset {

/// Whether the program is on the PATH.
bool is_installed(const std::string& program);

class Workroom {
 public:
  /// Throws InputError, as do `write` and `read`.
  Workroom();
  Workroom(const Workroom&) = delete;
  Workroom& operator=(const Workroom&) = delete;
  ~Workroom();

  const std::string& path() const { return path_; }
  void write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;

  /// Runs a program here with no shell, under the limits on time and size, and with no variables
  /// but `environment`. It gets more time for more `input_bytes`.
  /// Gives what went wrong, if anything did.
  std::optional<std::string> run(std::vector<std::string> words, std::size_t input_bytes,
                                 std::vector<std::string> environment = {}) const;

 private:
  std::string path_;
};

}  // namespace flotilla::typeset
