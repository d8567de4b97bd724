#include "bench/run/solver_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "bench/results/output_folder.hpp"
#include "bench/run/experiment.hpp"
#include "bench/text/digest.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::bench {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<fs::path>;

bool is_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent);
}

bool is_program(const fs::path& path) { return is_file(path) && access(path.c_str(), X_OK) == 0; }

/// Other files that a command names may be the solver's logs, which change on every run.
bool is_script(const fs::path& path) {
  constexpr std::array extensions{".py", ".sh", ".js",  ".mjs", ".jar", ".jl", ".rb",
                                  ".pl", ".R",  ".lua", ".mzn", ".mod", ".lp"};
  return is_file(path) && std::ranges::count(extensions, path.extension().string()) > 0;
}

/// As the shell would part them, but with nothing expanded.
std::vector<std::string> shell_words(const std::string& command) {
  std::vector<std::string> words(1);
  char quote = 0;
  for (const char letter : command) {
    if (quote == 0 ? letter == '"' || letter == '\'' : letter == quote) {
      quote = quote == 0 ? letter : '\0';
    } else if (quote == 0 && std::string_view(" \t\n;|&()<>").find(letter) != std::string::npos) {
      words.emplace_back();
    } else {
      words.back() += letter;
    }
  }
  std::erase(words, "");
  return words;
}

/// A program of the user's own on the PATH. The system's differ between the nodes of a cluster.
fs::path on_search_path(const std::string& name) {
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr ? "" : search_path);
  for (std::string folder; getline(folders, folder, ':');) {
    if (!is_program(fs::path(folder) / name)) continue;
    return folder == "/usr/bin" || folder == "/bin" ? "" : fs::path(folder) / name;
  }
  return "";
}

void add_once(Paths& paths, const fs::path& path) {
  if (std::ranges::count(paths, path) == 0) paths.push_back(path);
}

/// Any word on a line that imports is taken for a module, if there is one of that name.
void add_python_imports(const fs::path& script, Paths& paths) {
  std::ifstream lines(script);
  for (std::string line; getline(lines, line);) {
    std::ranges::replace_if(line, [](char c) { return c == ',' || c == '.' || c == ';'; }, ' ');
    std::istringstream words(line);
    std::string word;
    if (!(words >> word) || (word != "import" && word != "from")) continue;
    while (words >> word) {
      const fs::path module = script.parent_path() / word;
      std::error_code absent;
      if (is_file(module.string() + ".py")) add_once(paths, module.string() + ".py");
      if (word.find('/') == std::string::npos && fs::is_directory(module, absent)) {
        add_once(paths, module);
      }
    }
  }
}

void add_content(const fs::path& path, std::string& digests) {
  std::error_code error;
  if (!fs::is_directory(path, error)) {
    try {
      if (is_file(path)) digests += digest_of(formats::read_file(path));
    } catch (const formats::InputError&) {
      digests += "unreadable";
    }
    return;
  }
  Paths entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    const std::string name = entry.path().filename().string();
    const bool linked_folder = entry.is_symlink(error) && entry.is_directory(error);
    if (name.starts_with('.') || name == "__pycache__" || linked_folder) continue;
    if (!is_file(entry.path() / drawings_file_name)) entries.push_back(entry.path());
  }
  std::ranges::sort(entries);
  for (const fs::path& entry : entries) {
    digests += entry.filename().string();
    add_content(entry, digests);
  }
}

}  // namespace

Paths files_of_command(const std::string& command) {
  const std::vector<std::string> words = shell_words(command);
  Paths paths;
  for (const std::string& word : words) {
    if (is_program(word) || is_script(word)) {
      add_once(paths, word);
    } else if (&word == words.data() && !on_search_path(word).empty()) {
      add_once(paths, on_search_path(word));
    }
  }
  // The list grows as it is read.
  for (std::size_t next = 0; next < paths.size(); ++next) {
    const fs::path file = paths[next];
    if (file.extension() == ".py") add_python_imports(file, paths);
  }
  return paths;
}

std::string digest_of_files(const Paths& paths) {
  std::string digests;
  for (const fs::path& path : paths) add_content(path, digests);
  return digests.empty() ? "" : digest_of(digests);
}

}  // namespace flotilla::bench
