#include "bench/results/output_folder.hpp"

#include <fcntl.h>

#include <string>

#include "bench/results/result_file.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::bench {
namespace {

namespace fs = std::filesystem;
using formats::InputError;

fs::path made(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(folder.string(), "", "cannot make this folder: " + error.message());
  return folder;
}

}  // namespace

void refuse_foreign_page(const fs::path& file) {
  std::error_code absent;
  if (!fs::exists(file, absent)) return;
  if (formats::read_file(file).find("<title>Flotilla: ") != std::string::npos) return;
  throw InputError(file.string(), "",
                   "Flotilla did not write this page, and will not overwrite it");
}

OutputFolder::OutputFolder(const fs::path& path)
    : path_(made(path)), lock_(path_, O_RDONLY | O_DIRECTORY) {
  if (!lock_.try_lock()) {
    throw InputError(path_.string(), "",
                     "another flotilla is writing here; wait for it, or name another folder");
  }
  refuse_foreign_page(path_ / page_file_name);
}

fs::path OutputFolder::new_earlier_folder() const {
  std::error_code error;
  fs::path earlier;
  for (int number = 1; earlier.empty() || fs::exists(earlier, error); ++number) {
    earlier = path_ / ("earlier-" + std::to_string(number));
  }
  return made(earlier);
}

fs::path OutputFolder::set_aside() const {
  fs::path earlier = new_earlier_folder();
  std::error_code error;
  for (const auto name : {results_file_name, drawings_file_name, page_file_name, tables_folder_name,
                          plots_folder_name, logs_folder_name}) {
    if (!fs::exists(path_ / name, error)) continue;
    // So common a name may be that of a folder of the user's.
    if (name == plots_folder_name && !fs::exists(path_ / name / plots_script_name, error)) continue;
    fs::rename(path_ / name, earlier / name, error);
    if (error) throw InputError((path_ / name).string(), "", "cannot move: " + error.message());
  }
  return earlier;
}

}  // namespace flotilla::bench
