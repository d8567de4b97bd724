// Where a commit stands among others, so that a history need not be in the order that its jobs
// ended.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace flotilla::bench {

/// Empty for a commit that git does not know.
struct Lineage {
  /// The commit, its first parent, that one's, and so on, as far as they were fetched. Abbreviated.
  std::vector<std::string> commits;
  double committed = 0;  ///< seconds since 1970

  /// How many commits this one is after `earlier`, if it is known to descend from it.
  [[nodiscard]] std::optional<std::size_t> distance_from(const Lineage& earlier) const;
};

/// Asks the repository of the working folder.
Lineage lineage_of(std::string commit);

/// Indices into the list, with each commit after its ancestors. The rest go by when they were
/// committed, and then as they stand. One with no lineage stays after those that stood before it.
std::vector<std::size_t> in_order_of_commits(const std::vector<Lineage>& lineages);

}  // namespace flotilla::bench
