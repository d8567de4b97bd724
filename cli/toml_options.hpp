// A file of options, read as TOML by toml++.
#pragma once

#include <string>
#include <vector>

namespace flotilla::cli {

/// A key, and its values as they would be typed on the command line.
struct FileOption {
  std::string key;
  std::vector<std::string> values;
};

struct TomlOptions {
  std::vector<FileOption> options;  ///< in the file's order; tables only group them
  std::string syntax_error;         ///< with its place, if the text is not TOML
};

/// Throws InputError for a value that no option could take. `file` is for messages.
TomlOptions parse_toml_options(const std::string& text, const std::string& file);

}  // namespace flotilla::cli
