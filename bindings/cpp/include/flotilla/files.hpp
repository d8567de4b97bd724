// Problem and layout files, and the checker. Link the target flotilla::files.
//
// Bad input throws std::runtime_error, whose text names the file, the place and the cause.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flotilla {

/// `name` is what messages call the text.
Problem problem_from_json(std::string_view text, const std::string& name = "problem");
std::string problem_json(const Problem& problem);

Problem load_problem(const std::filesystem::path& path);
/// Writes all of the file or none. Throws InvalidProblem for one that could not be read again.
void save_problem(const std::filesystem::path& path, const Problem& problem);

/// A layout file. Other people's solvers may leave out the style rank and the boxes.
struct SavedLayout {
  std::string algorithm;
  Solution solution;
  bool has_style_rank = true;
  bool has_boxes = true;
};

SavedLayout load_layout(const std::filesystem::path& path);
void save_layout(const std::filesystem::path& path, const SavedLayout& layout);

struct LayoutVerdict {
  std::string broken_rule;  ///< as docs/verification.md names them; empty if it passes
  std::string message;
  /// If it passes: "distance", "whitespace" and each kind of penalty, with what it pays of that.
  std::vector<std::pair<std::string, Cost>> costs;

  [[nodiscard]] bool ok() const { return broken_rule.empty(); }
};

/// Whether the layout is allowed, and costs what it claims. The checker shares no code with the
/// search. Throws InvalidProblem for a bad problem.
LayoutVerdict check_layout(const Problem& problem, const SavedLayout& layout);
LayoutVerdict check_layout(const Problem& problem, const Layout& layout);

}  // namespace flotilla
