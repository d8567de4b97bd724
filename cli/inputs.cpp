#include "cli/inputs.hpp"

#include <strings.h>

#include <algorithm>
#include <filesystem>

#include "bench/results/output_folder.hpp"
#include "cli/terminal.hpp"
#include "corpora/builtin.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "typeset/import.hpp"

namespace flotilla::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view builtin_prefix = "builtin:";

bool is_folder(const fs::path& path) {
  std::error_code unreadable;
  return fs::is_directory(path, unreadable);
}

/// What an earlier `compare` wrote into the folder of inputs is no input itself.
bool is_our_report(const fs::path& path) {
  std::error_code absent;
  const std::string name = path.filename().string();
  return (name == bench::page_file_name || name == bench::tables_folder_name) &&
         fs::exists(path.parent_path() / bench::drawings_file_name, absent);
}

/// A folder's other documents are too often parts of one, as LaTeX's files are.
bool is_page(const fs::path& path) {
  const std::optional<typeset::Markup> markup = typeset::markup_named(path.string());
  return markup == typeset::Markup::html || markup == typeset::Markup::markdown;
}

void collect_files(const fs::path& folder, std::vector<std::string>& files) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path& path = entry.path();
    const std::string name = path.filename().string();
    if (name.starts_with('.') || is_our_report(path)) continue;
    if (is_folder(path)) {
      // Beside a saved page, browsers keep its frames and scripts in NAME_files.
      const bool holds_parts = name.ends_with("_files") &&
                               fs::exists(folder / (name.substr(0, name.size() - 6) + ".html"));
      if (!entry.is_symlink() && !holds_parts) collect_files(path, files);
    } else if (strcasecmp(path.extension().c_str(), ".json") == 0 || is_page(path)) {
      if (!entry.is_other()) files.push_back(path.string());
    }
  }
  if (error) files.push_back(folder.string());  // loading it will report the cause
}

/// The argument itself, or the files or built-in problems that it holds.
std::vector<std::string> sources_of(const std::string& argument) {
  if (argument.starts_with(builtin_prefix)) {
    std::vector<std::string> names = corpora::builtin_group(argument.substr(builtin_prefix.size()));
    for (std::string& name : names) name.insert(0, builtin_prefix);
    return names;
  }
  if (argument == "-" || !is_folder(argument)) return {argument};
  std::vector<std::string> files;
  collect_files(argument, files);
  if (files.empty()) {
    throw formats::InputError(argument, "", "the folder holds no .json, .html or .md file");
  }
  std::sort(files.begin(), files.end());
  return files;
}

Problem load_source(const std::string& source, const RuleOptions& rules,
                    const Outputs& outputs = {}) {
  outputs.keep_apart_from(source, "the input itself");
  if (typeset::is_document(source)) {
    typeset::Imported imported = typeset::import_document(
        source, {.source = {.note_file = outputs.guard_of_parts()}, .mark_headings = true});
    for (const std::string& warning : imported.warnings) print_warning(warning);
    rules.apply_to_new(imported.problem, source);
    return std::move(imported.problem);
  }
  Problem problem = source.starts_with(builtin_prefix)
                        ? corpora::builtin_problem(source.substr(builtin_prefix.size()))
                        : formats::read_problem(source);
  rules.apply(problem, formats::display_name(source));
  return problem;
}

}  // namespace

bool is_builtin(const std::string& input) { return input.starts_with(builtin_prefix); }

bool Input::is_stand_in() const {
  return source.starts_with(builtin_prefix) &&
         std::ranges::count(corpora::builtin_names(), source.substr(builtin_prefix.size())) > 0;
}

Problem load_input(const std::string& input, const RuleOptions& rules, const Outputs& outputs) {
  const std::vector<std::string> sources = sources_of(input);
  if (sources.size() > 1) {
    throw formats::InputError(
        input, "",
        (input.starts_with(builtin_prefix) ? "the group holds " : "the folder holds ") +
            std::to_string(sources.size()) +
            " inputs, and this command takes one; 'flotilla compare' takes them all");
  }
  return load_source(sources.front(), rules, outputs);
}

LoadedInputs load_inputs(const std::vector<std::string>& arguments, const RuleOptions& rules) {
  LoadedInputs loaded;
  const auto attempt = [&loaded](const auto& step) {
    try {
      step();
    } catch (const formats::InputError& error) {
      print_error(error.what());
      ++loaded.failures;
    }
  };
  std::vector<std::string> sources;
  if (arguments.empty()) sources = sources_of("builtin:paper");
  for (const std::string& argument : arguments) {
    attempt([&] {
      for (std::string& source : sources_of(argument)) sources.push_back(std::move(source));
    });
  }
  for (const std::string& source : sources) {
    attempt([&] { loaded.inputs.push_back({source, load_source(source, rules)}); });
  }
  return loaded;
}

}  // namespace flotilla::cli
