#include "bench/results/solver_logs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "bench/results/output_folder.hpp"
#include "bench/text/digest.hpp"
#include "formats/files.hpp"

namespace flotilla::bench {
namespace {

bool suits_a_file_name(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-' || letter == '_';
}

std::string as_file_name(std::string text) {
  constexpr std::size_t longest = 40;
  text.resize(std::min(text.size(), longest));
  std::ranges::replace_if(text, [](char letter) { return !suits_a_file_name(letter); }, '_');
  return text;
}

}  // namespace

bool is_log_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, suits_a_file_name);
}

std::string new_log_name(const Result& run) {
  const std::string identity =
      fmt::format("{} {} {}", describe(run.key()), run.started, run.machine);
  return fmt::format("{}-{}-{}-{}", as_file_name(run.algorithm), as_file_name(run.problem.name),
                     run.repeat, digest_of(identity).substr(0, 8));
}

std::array<std::filesystem::path, 2> log_files(const std::string& name) {
  const std::filesystem::path folder = logs_folder_name;
  return {folder / (name + ".output.txt"), folder / (name + ".errors.txt")};
}

void save_log(const std::filesystem::path& folder, const std::string& name, const SolverLog& log) {
  const auto [output, errors] = log_files(name);
  formats::write_file(folder / output, log.output);
  formats::write_file(folder / errors, log.errors);
}

void copy_log(const std::filesystem::path& from, const std::filesystem::path& to,
              const std::string& name) {
  for (const std::filesystem::path& file : log_files(name)) {
    std::error_code absent;
    if (is_regular_file(from / file, absent) && !exists(to / file, absent)) {
      formats::write_file(to / file, formats::read_file(from / file));
    }
  }
}

}  // namespace flotilla::bench
