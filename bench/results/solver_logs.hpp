// What someone else's solver printed in each run: two files, in a folder beside the results.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include "bench/results/result.hpp"

namespace flotilla::bench {

struct SolverLog {
  std::string output;
  std::string errors;
};

/// Whether it is safe as part of a path and of a link.
bool is_log_name(std::string_view name);

/// A name that says which run it is, and that no other run has, even in another shard.
std::string new_log_name(const Result& run);

/// The output's and the errors', from the folder of the results.
std::array<std::filesystem::path, 2> log_files(const std::string& name);

void save_log(const std::filesystem::path& folder, const std::string& name, const SolverLog& log);

/// Copies a run's logs from beside one results file to beside another, if they are there.
void copy_log(const std::filesystem::path& from, const std::filesystem::path& to,
              const std::string& name);

}  // namespace flotilla::bench
