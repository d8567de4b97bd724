#include "cli/outputs.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "cli/command.hpp"
#include "formats/files.hpp"

namespace flotilla::cli {
namespace {

/// Through any links, and whether or not it exists yet. Any number may go to a device such as
/// /dev/null.
bool is_one_file(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  if (one == "-" || other == "-") return one == other;
  std::error_code absent;
  if (fs::exists(one, absent))
    return fs::is_regular_file(one, absent) && fs::equivalent(one, other, absent);
  return fs::weakly_canonical(fs::absolute(one), absent) ==
         fs::weakly_canonical(fs::absolute(other), absent);
}

}  // namespace

Outputs::Outputs(std::initializer_list<std::pair<std::string, std::optional<std::string>>> files) {
  for (const auto& [option, file] : files) {
    if (!file) continue;
    formats::require_writable(*file);
    for (const auto& [earlier_option, earlier] : files_) {
      if (!is_one_file(*file, earlier)) continue;
      throw UsageError(
          fmt::format("{}: {} and {} name the same file", *file, option, earlier_option));
    }
    files_.emplace_back(option, *file);
  }
}

void Outputs::keep_apart_from(const std::string& input, const std::string& what) const {
  for (const auto& [option, file] : files_) {
    if (file == "-" || input.empty() || !is_one_file(file, input)) continue;
    throw UsageError(fmt::format("{}: this is {}; write to another file", file, what));
  }
}

std::function<void(const std::string&)> Outputs::guard_of_parts() const {
  return [outputs = *this](const std::string& file) {
    outputs.keep_apart_from(file, "a file that the document uses");
  };
}

}  // namespace flotilla::cli
