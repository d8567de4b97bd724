// `flotilla latex`: measures a paper, plans its floats, sets it again, and checks the result.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "latex/audit/outcome.hpp"
#include "latex/plan/plan_file.hpp"

namespace flotilla::latex {

struct Request {
  std::filesystem::path source;
  std::optional<std::string> engine;
  Wishes wishes;  ///< with no pins, since those are given by name
  std::vector<std::pair<std::string, std::string>> pins;  ///< a label, and a page as it is printed
  Options limits;                                         ///< for each run of TeX
  std::function<void(const std::string&)> warn;
};

struct Placement {
  std::string engine;
  std::string pdf;
  std::string plan;
  std::string package;
  std::vector<std::string> sources;  ///< from the paper's folder
  Outcome before;
  Outcome after;
  std::vector<PlannedPart> parts;    ///< none if LaTeX's own placement is kept
  std::vector<std::string> reasons;  ///< for leaving a part, or all, to LaTeX
  std::vector<std::string> unmet_wishes;
  int tex_runs = 0;
  double search_seconds = 0;
};

/// Writes nothing beside the source. Throws InputError if TeX fails on the paper as it is, or its
/// class cannot be planned, and TexStopped at a limit.
Placement place_floats(const Request& request);

}  // namespace flotilla::latex
