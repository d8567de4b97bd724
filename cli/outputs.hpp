// The files that one command is to write. None may be another of them, or anything that it reads.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace flotilla::cli {

class Outputs {
 public:
  Outputs() = default;
  /// Each is an option's name, and its file if it was given. Throws UsageError if two are one file,
  /// and InputError if one cannot be written.
  explicit Outputs(std::initializer_list<std::pair<std::string, std::optional<std::string>>> files);

  /// Throws UsageError if it is one of them. `what` is such as "the document itself".
  void keep_apart_from(const std::string& input, const std::string& what) const;
  /// That for each file that a document points to, as `SourceOptions::note_file` takes it.
  [[nodiscard]] std::function<void(const std::string&)> guard_of_parts() const;

 private:
  std::vector<std::pair<std::string, std::string>> files_;
};

}  // namespace flotilla::cli
