// What a report draws of each layout. Drawings lie in a file beside the results, one JSON object a
// line, under an id made from their content: the many runs that find one layout share it.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace flotilla::bench {

inline constexpr std::string_view drawing_line_start = R"({"id":")";

/// From an id to the drawing's JSON.
using Drawings = std::map<std::string, std::string>;

/// Adds the drawings among `lines`. A damaged one only loses a picture, so it is passed over.
void add_drawings(std::string_view lines, Drawings& drawings);

/// Adds those that lie beside a results file, if any do.
void add_drawings_beside(const std::filesystem::path& results_file, Drawings& drawings);

std::string drawings_to_json(const Drawings& drawings);

}  // namespace flotilla::bench
