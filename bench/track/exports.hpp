// A judgement, and the results behind it, in the forms that people and other tools read.
#pragma once

#include <filesystem>
#include <string>

#include "bench/results/grid.hpp"
#include "bench/track/judgement.hpp"

namespace flotilla::bench {

std::string to_text(const Judgement& judgement);
/// A comment for a pull request.
std::string to_markdown(const Judgement& judgement);
/// A test case to a run, which fails if the run got worse.
std::string to_junit(const Judgement& judgement);

/// These three hold the runs that finished.
std::string to_github_action_benchmark(const Grid& grid);
std::string to_bencher(const Grid& grid);
std::string to_google_benchmark(const Grid& grid, const std::string& commit);

/// A baseline may have none, and is then not exported.
bool has_times(const Grid& grid);

/// A file in each form. `baseline` may be null.
void write_exports(const Judgement& judgement, const Grid& now, const Grid* baseline,
                   const std::string& commit, const std::filesystem::path& folder);

}  // namespace flotilla::bench
