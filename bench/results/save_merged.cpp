#include "bench/results/save_merged.hpp"

#include <algorithm>
#include <set>

#include "bench/results/result_file.hpp"
#include "bench/results/solver_logs.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::bench {
namespace {

namespace fs = std::filesystem;

enum class Held : std::uint8_t { all_of_the_set, part_of_the_set, something_else };

Held held_in(const fs::path& file, const ResultSet& set) {
  if (!fs::exists(file)) return Held::part_of_the_set;
  std::set<std::string> unmatched;
  for (const Result& run : set.runs) unmatched.insert(result_to_json(run));
  try {
    for (const Result& run : read_results(file)) {
      if (unmatched.erase(result_to_json(run)) == 0) return Held::something_else;
    }
  } catch (const formats::InputError&) {
    return Held::something_else;
  }
  return unmatched.empty() ? Held::all_of_the_set : Held::part_of_the_set;
}

}  // namespace

std::optional<fs::path> save_merged(const ResultSet& set, const OutputFolder& folder) {
  const Held held = held_in(folder / results_file_name, set);
  if (held == Held::all_of_the_set) return std::nullopt;
  std::optional<fs::path> earlier;
  Drawings drawings = set.drawings;
  if (held == Held::something_else) {
    earlier = folder.set_aside();
  } else {
    add_drawings_beside(folder / results_file_name, drawings);
  }
  for (const Result& run : set.runs) {
    if (run.log.empty()) continue;
    // The run may have been read from this very folder, whose logs have just been moved.
    copy_log(fs::path(run.file).parent_path(), folder / "", run.log);
    if (earlier) copy_log(*earlier, folder / "", run.log);
  }
  formats::write_file(folder / drawings_file_name, drawings_to_json(drawings));
  formats::write_file(folder / results_file_name, results_to_json(set.runs));
  return earlier;
}

}  // namespace flotilla::bench
