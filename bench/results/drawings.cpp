#include "bench/results/drawings.hpp"

#include <algorithm>

#include "bench/results/output_folder.hpp"

namespace flotilla::bench {

void add_drawings(std::string_view lines, Drawings& drawings) {
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    lines.remove_prefix(std::min(lines.size(), line.size() + 1));
    if (!line.starts_with(drawing_line_start)) continue;
    const std::string_view rest = line.substr(drawing_line_start.size());
    drawings.emplace(rest.substr(0, rest.find('"')), line);
  }
}

void add_drawings_beside(const std::filesystem::path& results_file, Drawings& drawings) {
  const auto file = results_file.parent_path() / drawings_file_name;
  add_drawings(read_journal(file, drawing_line_start).whole_lines, drawings);
}

std::string drawings_to_json(const Drawings& drawings) {
  std::string text;
  for (const auto& [id, json] : drawings) text += json + "\n";
  return text;
}

}  // namespace flotilla::bench
