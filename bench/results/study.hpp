// What a report is asked: of which runs, by which measure, and against which algorithm.
#pragma once

#include <string>
#include <vector>

#include "bench/results/result.hpp"

namespace flotilla::bench {

/// A field that is empty leaves the choice to the report, or keeps everything.
struct Study {
  std::string measure;
  std::string against;
  std::string factor;  ///< whose levels get a panel each
  /// Globs, of which a name must match one.
  std::vector<std::string> algorithms;
  std::vector<std::string> documents;
  std::vector<std::string> kinds;

  [[nodiscard]] bool keeps(const ProblemFacts& problem) const;
  /// The baseline is always kept.
  [[nodiscard]] bool keeps(const std::string& algorithm) const;

  /// Each throws std::invalid_argument, and says what there is, if the study names what is not.
  void require_among(const std::vector<ProblemFacts>& problems) const;
  void require_among(const std::vector<std::string>& names) const;
};

}  // namespace flotilla::bench
