// The only file that includes CLI11. It sorts words into options; the declarations read the values.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "bench/text/units.hpp"
#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "cli/toml_options.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

using Kind = Declaration::Kind;

struct Given {
  std::vector<std::string> values;
  std::string file;  ///< of options, unless they come from the command line
};

std::string suggest_option(const std::string& typed, const std::vector<Declaration>& declarations) {
  std::vector<std::string> names = {"--help"};
  for (const Declaration& declaration : declarations) {
    for (std::string& name : declaration.names()) names.push_back(std::move(name));
  }
  return formats::did_you_mean(typed, {names.begin(), names.end()});
}

CLI::Option* add_option(CLI::App& app, const Declaration& declaration) {
  const std::string& names = declaration.option.names;
  CLI::Option* option =
      declaration.kind == Kind::flag ? app.add_flag(names) : app.add_option(names);
  if (declaration.is_positional() && declaration.kind == Kind::values) {
    option->expected(1, -1)->allow_extra_args();
  }
  return option->take_all();
}

std::vector<Given> read_command_line(const std::vector<std::string>& words,
                                     const std::vector<Declaration>& declarations) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::vector<const CLI::Option*> options;
  options.reserve(declarations.size());
  for (const Declaration& declaration : declarations) {
    options.push_back(add_option(app, declaration));
  }
  std::vector<std::string> reversed(words.rbegin(), words.rend() - 2);
  try {
    app.parse(reversed);
  } catch (const CLI::ArgumentMismatch&) {
    throw UsageError(formats::printable(words.back()) + " needs a value");
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const std::string& word : app.remaining()) {
    if (word == "--") continue;
    if (word.size() < 2 || word[0] != '-') {
      throw UsageError(fmt::format("one argument too many: '{}'", formats::printable(word)));
    }
    const std::string name = split(word, '=').front();
    throw UsageError(fmt::format("unknown option '{}'{}", formats::printable(name),
                                 suggest_option(name, declarations)));
  }
  std::vector<Given> given;
  given.reserve(options.size());
  for (const CLI::Option* option : options) given.push_back({option->results()});
  return given;
}

/// CLI11 reads a line at a time, so lists that span lines are joined, and comments dropped, first.
std::string one_line_each(const std::string& text) {
  std::string joined;
  char quote = 0;
  bool in_comment = false;
  bool in_list = false;
  for (const char c : text) {
    if (c == '\n' || c == '\r') {
      in_comment = false;
      quote = 0;
      joined += in_list ? ' ' : '\n';
    } else if (quote != 0) {
      if (c == quote) quote = 0;
      joined += c;
    } else if (in_comment || c == '#') {
      in_comment = true;
    } else {
      if (c == '"' || c == '\'') quote = c;
      if (c == '[' || c == ']') in_list = c == '[';
      if (c == ']') joined.erase(joined.find_last_not_of(", \t") + 1);
      joined += c;
    }
  }
  return joined;
}

/// A looser form than TOML: bare words, INI comments, a key given twice.
std::vector<FileOption> parse_ini_options(const std::string& text) {
  std::istringstream lines(one_line_each(text));
  std::vector<FileOption> options;
  for (CLI::ConfigItem& item : CLI::ConfigTOML().from_config(lines)) {
    if (item.name == "++" || item.name == "--") continue;  // a section's start and end
    options.push_back({std::move(item.name), std::move(item.inputs)});
  }
  return options;
}

void take_options(const std::vector<FileOption>& options, const std::string& file,
                  const std::vector<Declaration>& declarations, std::vector<Given>& given) {
  for (const FileOption& item : options) {
    const auto declared = std::find_if(declarations.begin(), declarations.end(),
                                       [&](const auto& one) { return one.has_key(item.key); });
    if (declared == declarations.end() || declared->kind == Kind::options_file) {
      throw formats::InputError(file, formats::printable(item.key),
                                "unknown option" + suggest_option("--" + item.key, declarations));
    }
    Given& slot = given[declared - declarations.begin()];
    if (!slot.values.empty() && slot.file.empty()) continue;
    if (declared->kind == Kind::value && declared->option.value_name == "LIST") {
      slot = {{bench::join(item.values, ",")}, file};
      continue;
    }
    if (declared->kind != Kind::values && slot.values.size() + item.values.size() != 1) {
      throw formats::InputError(file, item.key, "expected one value");
    }
    if (declared->option.names.find("!--" + item.key) != std::string::npos) {
      throw formats::InputError(
          file, item.key, "write '" + declared->names().front().substr(2) + " = false' instead");
    }
    slot.values.insert(slot.values.end(), item.values.begin(), item.values.end());
    slot.file = file;
  }
}

void read_options_file(const std::string& path, const std::vector<Declaration>& declarations,
                       std::vector<Given>& given) {
  const std::string file = formats::display_name(path);
  const std::string text = formats::decode_text(formats::read_file(path, 1 << 20), file);
  const TomlOptions toml = parse_toml_options(text, file);
  if (toml.syntax_error.empty()) return take_options(toml.options, file, declarations, given);
  try {
    take_options(parse_ini_options(text), file, declarations, given);
  } catch (const formats::InputError& error) {
    throw formats::InputError(file, "",
                              fmt::format("{}. Read as INI instead: {}", toml.syntax_error,
                                          error.what() + file.size() + 2));
  }
  print_warning(fmt::format("{}: {}. It is read as INI instead", file, toml.syntax_error));
}

void deliver(const Declaration& declaration, const Given& given) {
  const std::vector<std::string> names = declaration.names();
  const std::string& name = declaration.kind == Kind::flag ? names.front() : names.back();
  if (given.values.empty() && declaration.option.required) throw UsageError(name + " is missing");
  try {
    if (declaration.kind == Kind::values) {
      for (const std::string& value : given.values) declaration.read(value);
    } else if (!given.values.empty()) {
      declaration.read(given.values.back());
    }
  } catch (const UsageError& error) {
    if (!given.file.empty()) throw formats::InputError(given.file, name, error.what());
    throw UsageError(name + ": " + error.what());
  }
}

}  // namespace

void Arguments::parse() const {
  std::vector<Given> given = read_command_line(words_, declarations_);
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (declarations_[k].kind == Kind::options_file && !given[k].values.empty()) {
      read_options_file(given[k].values.back(), declarations_, given);
    }
  }
  for (std::size_t k = 0; k < given.size(); ++k) deliver(declarations_[k], given[k]);
}

}  // namespace flotilla::cli
