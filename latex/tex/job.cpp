#include "latex/tex/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "latex/tex/package.hpp"
#include "process/subprocess.hpp"
#include "typeset/support/pattern.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view tex_options =
    "-interaction=batchmode -halt-on-error -file-line-error -no-shell-escape -recorder";
constexpr std::size_t most_output_bytes = 16 << 20;
/// In blocks of 512 bytes, so that a loop in a paper cannot fill the disk.
constexpr std::size_t most_file_blocks = formats::max_file_bytes / 512;
/// A paper may lie in a large folder, such as a home.
constexpr int most_entries = 20'000;

void require_program(const fs::path& source, const std::string& program, std::string_view package) {
  if (typeset::is_installed(program)) return;
  throw formats::InputError(
      source.string(), "",
      fmt::format("{} is not installed. Install TeX Live or MacTeX; on Debian "
                  "and Ubuntu, the packages '{}' and 'latexmk'",
                  program, package));
}

/// The files with that extension in the folder and below it, from there.
std::vector<fs::path> files_below(const fs::path& folder, std::string_view extension) {
  std::vector<fs::path> found;
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (int count = 0; !error && entry != end(entry) && count < most_entries; ++count) {
    if (entry->path().filename().string().starts_with('.')) entry.disable_recursion_pending();
    if (entry->path().extension() == extension)
      found.push_back(entry->path().lexically_relative(folder));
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

Job::Job(const fs::path& source, Options limits)
    : source_(source),
      folder_(fs::absolute(source).parent_path()),
      name_(source.stem().string()),
      limits_(std::move(limits)) {
  formats::read_file(source);
  if (!is_fit_for_tex(source.filename().string()))
    throw formats::InputError(source.string(), "", "TeX cannot read a file with such a name");
  // latexmk gives the job's name to a shell.
  static const typeset::Pattern plain(R"(\A\w[\w.+-]*+\z)");
  if (!plain.find(name_)) {
    const fs::path bibliography = folder_ / (name_ + ".bbl");
    name_ = "paper";
    if (fs::exists(bibliography)) room_.write("paper.bbl", formats::read_file(bibliography));
  }
  // \include writes beside each file that it reads, and TeX makes no folders.
  for (const fs::path& file : files_below(folder_, ".tex"))
    fs::create_directories(room_.path() / file.parent_path());
  room_.write("flotilla.sty", package_for(source.stem().string()));
  room_.write("flotilla-record.sty", recording_package());
}

void Job::use_engine(const std::string& engine) {
  static const std::map<std::string, std::string_view> packages{{"pdflatex", "texlive-latex-extra"},
                                                                {"lualatex", "texlive-luatex"},
                                                                {"xelatex", "texlive-xetex"}};
  require_program(source_, engine, packages.at(engine));
  require_program(source_, "latexmk", packages.at(engine));
  engine_ = engine;
}

void Job::prepare(bool records, const std::string& plan) const {
  room_.write(name_ + ".flotilla", plan);
  room_.write(
      "flotilla-job.tex",
      fmt::format(
          "{}\\input{{\"\\detokenize{{./{}}}\"}}\n",
          records ? "\\AddToHook{begindocument/before}{\\RequirePackage{flotilla-record}}\n" : "",
          source_.filename().string()));
}

std::optional<std::string> Job::run(const std::string& command, const std::string& program) {
  // Names reach the shell as variables, so none needs quoting. TeX must not fold its log's lines.
  const process::CommandResult result = process::run_command(
      fmt::format("cd \"$FLOTILLA_FOLDER\" && ulimit -f {} && {} 2>&1", most_file_blocks, command),
      "", most_output_bytes, limits_, 0,
      {"FLOTILLA_FOLDER=" + folder_.string(), "FLOTILLA_ROOM=" + room_.path(),
       "FLOTILLA_JOB=" + name_, "max_print_line=100000", "shell_escape=f", "openout_any=p"});
  if (result.stopped_by != Stop::none) {
    const char* why = result.stopped_by == Stop::time     ? "reached --time-limit"
                      : result.stopped_by == Stop::memory ? "reached --memory-limit"
                                                          : "was interrupted";
    throw TexStopped(fmt::format("{}: {} {}", source_.string(), program, why));
  }
  static const typeset::Pattern latexmk_run(R"((?m)^Run number \d++ of rule '\w*latex')");
  latexmk_run.for_each(result.output, [&](const typeset::Match&) { ++runs_; });
  if (result.wait_status == 0) return std::nullopt;
  return result.output + "\n" + program + " " + process::describe_exit(result.wait_status);
}

std::optional<TexError> Job::settle() {
  // A latexmkrc is a program, so it is not read.
  return explain(
      run(fmt::format("latexmk -norc -g -{} {} -outdir=\"$FLOTILLA_ROOM\" "
                      "-jobname=\"$FLOTILLA_JOB\" \"$FLOTILLA_ROOM/flotilla-job.tex\"",
                      engine_ == "pdflatex" ? "pdf" : "pdf" + engine_.substr(0, engine_.size() - 5),
                      tex_options),
          "latexmk"));
}

std::optional<TexError> Job::run_once() {
  ++runs_;
  return explain(
      run(fmt::format("{} {} -output-directory=\"$FLOTILLA_ROOM\" -jobname=\"$FLOTILLA_JOB\" "
                      "\"$FLOTILLA_ROOM/flotilla-job.tex\"",
                      engine_, tex_options),
          engine_));
}

std::optional<TexError> Job::explain(const std::optional<std::string>& failure) const {
  if (!failure) return std::nullopt;
  if (auto error = first_error(read(".log"))) return error;
  static const typeset::Pattern bibtex(R"((?m)^([^\n]*?)\n?---line (\d++) of file ([^\n]++))");
  if (const typeset::Match at = bibtex.find(*failure))
    return TexError{at.text(3), at.text(2), "BibTeX: " + formats::printable(at.group(1))};
  static const typeset::Pattern summary(R"((?s)Collected error summary[^\n]*+\n(.*?)(?:\n\n|\z))");
  const typeset::Match said = summary.find(*failure);
  const std::string_view cause =
      said ? said.group(1) : std::string_view(*failure).substr(failure->rfind('\n') + 1);
  return TexError{"", "", formats::printable(typeset::collapsed(cause), 500)};
}

bool Job::convert_eps_pictures() {
  const std::vector<fs::path> pictures = files_below(folder_, ".eps");
  if (pictures.empty() || !typeset::is_installed("repstopdf")) return false;
  for (fs::path picture : pictures) {
    room_.write("picture.eps", formats::read_file(folder_ / picture));
    if (run("cd \"$FLOTILLA_ROOM\" && repstopdf picture.eps", "repstopdf")) continue;
    fs::create_directories(room_.path() / picture.parent_path());
    // It is asked for by the first name if the source gives its extension, and else by the second.
    const std::string stem = picture.replace_extension().string();
    room_.write(stem + "-eps-converted-to.pdf", room_.read("picture.pdf"));
    if (!fs::exists(folder_ / (stem + ".pdf")))
      room_.write(stem + ".pdf", room_.read("picture.pdf"));
  }
  return true;
}

std::string Job::read(const std::string& extension) const {
  return fs::exists(room_.path() + "/" + name_ + extension) ? room_.read(name_ + extension) : "";
}

std::vector<fs::path> Job::files_after(std::string_view verb) const {
  std::set<fs::path> files;
  const std::string list = read(".fls");
  for (const std::string_view line : typeset::split(list, "\n")) {
    if (line.starts_with(verb))
      files.insert(fs::path(line.substr(verb.size() + 1)).lexically_normal());
  }
  return {files.begin(), files.end()};
}

std::string Job::auxiliaries() const {
  std::string text;
  for (const fs::path& file : files_below(room_.path(), ".aux")) text += room_.read(file.string());
  return text;
}

std::string Job::lists() const {
  std::string text;
  for (const fs::path& file : files_after("OUTPUT")) {
    if (!typeset::among(file.extension().string(), ".aux .log .pdf .xdv .fls") &&
        fs::exists(folder_ / file))
      text += formats::read_file(folder_ / file);
  }
  return text;
}

std::vector<std::string> Job::sources() const {
  std::vector<fs::path> files = files_after("INPUT");
  static const typeset::Pattern database(R"re((?m)^\s++"([^"\n]++\.bib)")re");
  const std::string made = read(".fdb_latexmk");
  database.for_each(made, [&](const typeset::Match& match) { files.emplace_back(match.group(1)); });
  std::set<std::string> names;
  for (const fs::path& file : files) {
    const std::string name =
        (file.string().starts_with(folder_.string() + "/") ? file.lexically_relative(folder_)
                                                           : file)
            .lexically_normal()
            .string();
    // The author's own build makes these afresh.
    const bool is_made =
        name.ends_with("-eps-converted-to.pdf") || fs::exists(room_.path() + "/" + name);
    if (!name.starts_with('/') && !is_made && fs::is_regular_file(folder_ / name))
      names.insert(name);
  }
  return {names.begin(), names.end()};
}

}  // namespace flotilla::latex
