// The folder that a command writes its results and report into.
#pragma once

#include <filesystem>
#include <string_view>

#include "bench/results/journal.hpp"

namespace flotilla::bench {

inline constexpr std::string_view drawings_file_name = "drawings.jsonl";
inline constexpr std::string_view page_file_name = "report.html";
inline constexpr std::string_view tables_folder_name = "tables";
inline constexpr std::string_view plots_folder_name = "plots";
inline constexpr std::string_view plots_script_name = "flotilla-plots.gnuplot";
inline constexpr std::string_view logs_folder_name = "solver-logs";

/// Throws InputError if the file exists and is not a page of ours: it may be someone's document.
void refuse_foreign_page(const std::filesystem::path& file);

class OutputFolder {
 public:
  /// Makes the folder and locks it. Throws InputError if another process is writing there.
  explicit OutputFolder(const std::filesystem::path& path);

  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

  /// Makes a subfolder, "earlier-N".
  [[nodiscard]] std::filesystem::path new_earlier_folder() const;
  /// Moves the results and their report into such a subfolder, and returns it.
  [[nodiscard]] std::filesystem::path set_aside() const;

 private:
  std::filesystem::path path_;
  OpenFile lock_;
};

}  // namespace flotilla::bench
