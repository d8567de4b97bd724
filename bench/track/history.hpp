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
#include "bench/track/measures.hpp"

namespace flotilla::bench {

struct HistoryPoint {
  std::array<std::optional<double>, measures.size()> values;
  /// New time over old, if `track` judged that it had changed.
  std::optional<double> time_step;
  /// The problem's digest and the algorithm, which outlast a new name. Early files have none.
  std::string identity;
};

struct HistoryEntry {
  std::string date;
  std::string commit;
  std::string machine;
  std::map<std::string, HistoryPoint> runs;
};

using History = std::vector<HistoryEntry>;

/// The file, which need not exist, held against every other process for as long as this lives.
class HistoryFile {
 public:
  explicit HistoryFile(const std::filesystem::path& path);

  /// Adds the finished runs, and returns all that the file then holds. In that, a problem that was
  /// renamed has its latest name throughout.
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
};

/// Where an exact measure moved from the run's last point, and where a time was judged to have.
std::vector<Step> find_steps(const History& history, const Tolerances& tolerances);

/// A self-contained page that draws the latest entries, with their steps marked.
std::string timeline_html(History history, const Tolerances& tolerances);

}  // namespace flotilla::bench
