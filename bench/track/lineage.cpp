#include "bench/track/lineage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "bench/text/escape.hpp"
#include "process/subprocess.hpp"

namespace flotilla::bench {
namespace {

constexpr std::size_t abbreviated_length = 12;
constexpr int most_commits = 50;

}  // namespace

std::optional<std::size_t> Lineage::distance_from(const Lineage& earlier) const {
  if (earlier.commits.empty()) return std::nullopt;
  const auto found = std::ranges::find(commits, earlier.commits.front());
  return found == commits.end() ? std::nullopt : std::optional(found - commits.begin());
}

Lineage lineage_of(std::string commit) {
  constexpr std::string_view dirty = "-dirty";
  if (commit.ends_with(dirty)) commit.resize(commit.size() - dirty.size());
  // A shallow clone hides the last commit's parent from rev-list, but not from cat-file.
  const process::CommandResult git = process::run_command(
      fmt::format("list=$(git rev-list --first-parent --timestamp -n {} --end-of-options {} --) && "
                  "echo \"$list\" && "
                  "git cat-file commit \"${{list##* }}\" | sed -n '2s/^parent/0/p'",
                  most_commits - 1, escape_shell(commit + "^{commit}")),
      "", 1 << 16, {.time_limit = 60});
  Lineage lineage;
  std::istringstream lines(git.output);
  double committed = 0;
  for (std::string hash; lines >> committed >> hash;) {
    if (lineage.commits.empty()) lineage.committed = committed;
    lineage.commits.push_back(hash.substr(0, abbreviated_length));
  }
  return lineage;
}

std::vector<std::size_t> in_order_of_commits(const std::vector<Lineage>& lineages) {
  std::multimap<std::string, std::size_t> by_commit;
  std::vector<double> times;
  double latest = 0;
  for (const Lineage& lineage : lineages) {
    if (!lineage.commits.empty()) by_commit.emplace(lineage.commits.front(), times.size());
    latest = std::max(latest, lineage.committed);
    times.push_back(lineage.commits.empty() ? latest : lineage.committed);
  }
  std::vector<std::vector<std::size_t>> descendants(lineages.size());
  std::vector<std::size_t> ancestors_left(lineages.size());
  std::set<std::pair<double, std::size_t>> ready;
  std::set<std::pair<double, std::size_t>> waiting;
  for (std::size_t index = 0; index < lineages.size(); ++index) {
    const std::vector<std::string>& commits = lineages[index].commits;
    for (std::size_t back = 1; back < commits.size(); ++back) {
      for (auto [found, end] = by_commit.equal_range(commits[back]); found != end; ++found) {
        descendants[found->second].push_back(index);
        ++ancestors_left[index];
      }
    }
    (ancestors_left[index] == 0 ? ready : waiting).emplace(times[index], index);
  }
  std::vector<std::size_t> order;
  while (order.size() < lineages.size()) {
    // Only a file that was edited can have a cycle, and none of its entries may be lost to that.
    auto& next = ready.empty() ? waiting : ready;
    order.push_back(next.extract(next.begin()).value().second);
    for (const std::size_t descendant : descendants[order.back()]) {
      if (--ancestors_left[descendant] == 0)
        ready.insert(waiting.extract({times[descendant], descendant}));
    }
  }
  return order;
}

}  // namespace flotilla::bench
