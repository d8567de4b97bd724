// The history file: a line for each set of results that was tracked, with each run's measures.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/journal.hpp"
#include "bench/track/judgement.hpp"
#include "bench/track/lineage.hpp"
#include "bench/track/measures.hpp"

namespace flotilla::bench {

struct HistoryPoint {
  std::array<std::optional<double>, measures.size()> values;
  /// Whether the value is the mean of repeats that differ.
  std::array<bool, measures.size()> is_random{};
  /// For time and for those: new over old, if `track` judged that it had changed.
  std::array<std::optional<double>, measures.size()> judged_steps;
  /// The problem's digest and the algorithm, which outlast a new name. Early files have none.
  std::string identity;
};

struct HistoryEntry {
  std::string date;
  std::string commit;
  std::string machine;
  std::map<std::string, HistoryPoint> runs;
  Lineage lineage;
};

using History = std::vector<HistoryEntry>;

/// The file, which need not exist, held against every other process for as long as this lives.
class HistoryFile {
 public:
  explicit HistoryFile(const std::filesystem::path& path);

  /// Adds the finished runs, and an anytime solver's cost, and returns all that the file then
  /// holds, in the order of the commits. In that, a problem that was renamed has its latest name
  /// throughout.
  [[nodiscard]] History append(const Grid& grid, const Judgement& judgement,
                               const std::string& commit) const;

 private:
  std::filesystem::path path_;
  OpenFile file_;
};

struct Step {
  std::size_t entry = 0;
  std::string run;
  std::size_t measure = 0;
  bool worse = false;
  std::string what;
  /// How many commits, up to the entry's, could have made it; 0 if that is some unknown number
  /// over 1.
  std::size_t suspects = 1;
};

/// Where an exact measure moved from the run's last point, and where a noisy one was judged to
/// have.
std::vector<Step> find_steps(const History& history, const Tolerances& tolerances);

/// A self-contained page that draws the latest entries, with their steps marked.
std::string timeline_html(History history, const Tolerances& tolerances);

}  // namespace flotilla::bench
