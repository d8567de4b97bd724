// The layout file of docs/formats.md, as we write it and as other people's solvers may.
#pragma once

#include <filesystem>
#include <flotilla/solve.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace flotilla::formats {

struct LayoutFile {
  std::string algorithm;
  Solution solution;  ///< a file that gives no status is `feasible`, and no lower bound is 0
  bool has_style_rank = true;
  bool has_boxes = true;  ///< every line and float has one
};

/// Checks the file's form and throws InputError; whether the layout is allowed is for the checker.
/// Fields that we do not know are ignored, since other solvers add their own.
LayoutFile parse_layout(std::string_view bytes, const std::string& file);

/// "-" is standard input.
LayoutFile read_layout(const std::filesystem::path& path);

/// The file's text. With the status `limit` it has no `cost` and no `style_rank`.
std::string layout_to_json(const LayoutFile& file);

}  // namespace flotilla::formats
