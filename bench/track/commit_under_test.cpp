#include "bench/track/commit_under_test.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "process/subprocess.hpp"

namespace flotilla::bench {

std::string commit_under_test(const ResultSet& results) {
  // GitHub, GitLab, Buildkite, CircleCI, Azure, Bitbucket, Travis, Drone and Jenkins.
  constexpr std::array variables{"GITHUB_SHA",    "CI_COMMIT_SHA",       "BUILDKITE_COMMIT",
                                 "CIRCLE_SHA1",   "BUILD_SOURCEVERSION", "BITBUCKET_COMMIT",
                                 "TRAVIS_COMMIT", "DRONE_COMMIT_SHA",    "GIT_COMMIT"};
  for (const char* variable : variables) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != '\0') return value;
  }
  const process::CommandResult git = process::run_command(
      "git describe --always --dirty --abbrev=40 --exclude='*'", "", 4096, {.time_limit = 60});
  if (git.wait_status == 0) return git.output.substr(0, git.output.find('\n'));
  const std::string& ours = results.runs.at(0).build.commit;
  return ours.empty() || std::ranges::any_of(results.runs, &Result::outside) ? "unknown" : ours;
}

}  // namespace flotilla::bench
