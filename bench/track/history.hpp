// The history file: a line for each set of results that was tracked, with each run's measures.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/track/judgement.hpp"
#include "bench/track/measures.hpp"

namespace flotilla::bench {

struct HistoryPoint {
  std::array<std::optional<double>, measures.size()> values;
  /// New time over old, if `track` judged that it had changed.
  std::optional<double> time_step;
};

struct HistoryEntry {
  std::string date;
  std::string commit;
  std::string machine;
  std::map<std::string, HistoryPoint> runs;
};

using History = std::vector<HistoryEntry>;

/// Adds the finished runs to the file, which need not exist, and returns all that it then holds.
History append_history(const std::filesystem::path& file, const Grid& grid,
                       const Judgement& judgement);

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
