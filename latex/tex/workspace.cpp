#include "latex/tex/workspace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "process/subprocess.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_output_bytes = 16 << 20;
/// In blocks of 512 bytes, so that a loop in a paper cannot fill the disk.
constexpr std::size_t most_file_blocks = formats::max_file_bytes / 512;
/// A paper may lie in a large folder, such as a home.
constexpr int most_entries = 20'000;

constexpr std::string_view list_extensions = ".toc .lof .lot .loa .lol .out .brf .tdo .ent .idx";
constexpr std::string_view made_extensions = ".bbl .ind";

/// The files with one of the extensions in the folder and below it, from there.
std::vector<fs::path> files_below(const fs::path& folder, std::string_view extensions) {
  std::vector<fs::path> found;
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (int count = 0; !error && entry != end(entry) && count < most_entries; ++count) {
    const fs::path& path = entry->path();
    if (path.filename().string().starts_with('.')) entry.disable_recursion_pending();
    if (path.has_extension() && typeset::among(path.extension().string(), extensions) &&
        entry->is_regular_file(error))
      found.push_back(path.lexically_relative(folder));
    entry.increment(error);
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

bool is_fit_for_tex(const std::string& name) {
  return name.find_first_of("%#{}\\\"\n\r\t") == std::string::npos &&
         !typeset::contains(name, "^^") && !typeset::contains(name, "  ");
}

Workspace::Workspace(const fs::path& source, Options limits)
    : source_(source),
      folder_(fs::absolute(source).parent_path()),
      name_(source.stem().string()),
      limits_(std::move(limits)) {
  if (!is_fit_for_tex(source.filename().string()))
    throw formats::InputError(source.string(), "", "TeX cannot read a file with such a name");
  // latexmk gives the job's name to a shell.
  static const typeset::Pattern plain(R"(\A\w[\w.+-]*+\z)");
  if (!plain.find(name_)) name_ = "flotilla-paper";
  // \include writes beside each file that it reads, and TeX makes no folders.
  for (const fs::path& file : files_below(folder_, ".tex"))
    fs::create_directories(room_.path() / file.parent_path());
  // A paper is often passed on with this in place of its databases.
  const fs::path bibliography = fs::path(source).replace_extension(".bbl");
  if (fs::is_regular_file(bibliography)) write_own(".bbl", formats::read_file(bibliography));
}

std::optional<std::string> Workspace::run(const std::string& command,
                                          const std::string& program) const {
  // Names reach the shell as variables, so none needs quoting. TeX must not fold its log's lines.
  const process::CommandResult result = process::run_command(
      fmt::format("cd \"$FOLDER\" && ulimit -f {} && {} 2>&1", most_file_blocks, command), "",
      most_output_bytes, limits_, 0,
      {"FOLDER=" + folder_.string(), "ROOM=" + room_.path(), "JOB=" + name_,
       "max_print_line=100000", "shell_escape=f", "openout_any=p"});
  if (result.stopped_by != Stop::none) {
    const char* why = result.stopped_by == Stop::time     ? "reached --time-limit"
                      : result.stopped_by == Stop::memory ? "reached --memory-limit"
                                                          : "was interrupted";
    throw TexStopped(fmt::format("{}: {} {}", source_.string(), program, why));
  }
  if (result.wait_status == 0) return std::nullopt;
  return result.output + "\n" + program + " " + process::describe_exit(result.wait_status);
}

void Workspace::write_own(const std::string& extension, std::string_view bytes) const {
  room_.write(name_ + extension, bytes);
}

std::string Workspace::read_own(const std::string& extension) const {
  return fs::exists(room_.path() + "/" + name_ + extension) ? room_.read(name_ + extension) : "";
}

bool Workspace::borrow_last_build() const {
  const std::string extensions = fmt::format(".aux {} .ind", list_extensions);
  for (const std::string_view extension : typeset::split(extensions)) {
    const fs::path file = fs::path(source_).replace_extension(extension);
    if (fs::is_regular_file(file)) write_own(std::string(extension), formats::read_file(file));
  }
  return !read_own(".aux").empty();
}

void Workspace::start_afresh() const {
  for (const fs::path& file : files_below(room_.path(), fmt::format(".aux {}", list_extensions)))
    room_.write(file.string(), "");
}

bool Workspace::convert_eps_pictures() const {
  const std::vector<fs::path> pictures = files_below(folder_, ".eps");
  if (pictures.empty() || !typeset::is_installed("repstopdf")) return false;
  for (fs::path picture : pictures) {
    room_.write("picture.eps", formats::read_file(folder_ / picture));
    if (run("cd \"$ROOM\" && repstopdf picture.eps", "repstopdf")) continue;
    fs::create_directories(room_.path() / picture.parent_path());
    room_.write(picture.replace_extension().string() + "-eps-converted-to.pdf",
                room_.read("picture.pdf"));
  }
  return true;
}

std::string Workspace::read_all(std::string_view extensions) const {
  std::string text;
  for (const fs::path& file : files_below(room_.path(), extensions))
    text += room_.read(file.string());
  return text;
}

Carried Workspace::carried() const {
  return {read_all(".aux"), read_all(list_extensions), read_all(made_extensions)};
}

std::string Workspace::inputs_of_tools() const {
  const std::string citations = citations_in(read_all(".aux"));
  return (typeset::contains(citations, "\\bibdata") ? citations : "") + read_all(".bcf .idx");
}

std::vector<std::string> Workspace::sources() const {
  static const typeset::Pattern input(R"re((?m)^(?|INPUT ([^\n]++)|\s++"([^"\n]++\.bib)"))re");
  const std::string lists = read_own(".fls") + read_own(".fdb_latexmk");
  std::set<std::string> names;
  input.for_each(lists, [&](const typeset::Match& match) {
    fs::path file(match.group(1));
    if (file.string().starts_with(folder_.string() + "/")) file = file.lexically_relative(folder_);
    const std::string name = file.lexically_normal().string();
    // The author's own build makes these afresh.
    const bool is_made =
        name.ends_with("-eps-converted-to.pdf") || fs::exists(room_.path() + "/" + name);
    if (file.is_relative() && !is_made && fs::is_regular_file(folder_ / name)) names.insert(name);
  });
  return {names.begin(), names.end()};
}

}  // namespace flotilla::latex
