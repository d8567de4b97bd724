#include "cli/toml_options.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <map>
#include <sstream>

#include "formats/input_error.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

class TomlReader {
 public:
  TomlReader(const std::string& text, const std::string& file) : text_(text), file_(file) {}

  std::vector<FileOption> options_of(const toml::table& root) && {
    add_table(root);
    std::vector<FileOption> options;
    options.reserve(found_.size());
    for (auto& [place, option] : found_) options.push_back(std::move(option));
    return options;
  }

 private:
  void add_table(const toml::table& table) {
    for (const auto& [key, node] : table) {
      if (const toml::table* inner = node.as_table()) {
        add_table(*inner);
      } else if (node.is_array_of_tables()) {
        for (const toml::node& each : *node.as_array()) add_table(*each.as_table());
      } else {
        FileOption& option = found_[node.source().begin] = {std::string(key.str())};
        if (const toml::array* list = node.as_array()) {
          for (const toml::node& each : *list) option.values.push_back(as_typed(each, option.key));
        } else {
          option.values.push_back(as_typed(node, option.key));
        }
      }
    }
  }

  [[nodiscard]] std::string as_typed(const toml::node& node, const std::string& key) const {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* number = node.as_integer()) return std::to_string(number->get());
    if (const auto* flag = node.as_boolean()) return flag->get() ? "true" : "false";
    if (!node.is_value()) {
      throw formats::InputError(
          file_, fmt::format("line {}", node.source().begin.line),
          formats::printable(key) + " takes values, and not lists or tables within a list");
    }
    // A folder may be called 1.10 or 2007-08-28, so fractions and dates stay as they are spelled.
    std::string spelled = source_of(node.source());
    if (!node.is_floating_point()) return spelled;
    std::erase(spelled, '_');
    return spelled.substr(spelled.starts_with('+') ? 1 : 0);
  }

  /// For a region within one line. Its columns count characters, from 1.
  [[nodiscard]] std::string source_of(const toml::source_region& region) const {
    std::istringstream lines(text_);
    std::string line;
    for (toml::source_index number = 0; number < region.begin.line; ++number) getline(lines, line);
    std::string spelled;
    toml::source_index column = 0;
    for (const char byte : line) {
      column += (byte & 0xC0) != 0x80 ? 1 : 0;
      if (column >= region.begin.column && column < region.end.column) spelled += byte;
    }
    return spelled;
  }

  const std::string& text_;
  const std::string& file_;
  std::map<toml::source_position, FileOption> found_;
};

}  // namespace

TomlOptions parse_toml_options(const std::string& text, const std::string& file) {
  // With a newline after it, the last value's region ends where any other's would.
  const std::string lines = text + "\n";
  try {
    return {TomlReader(lines, file).options_of(toml::parse(lines))};
  } catch (const toml::parse_error& error) {
    const toml::source_position& place = error.source().begin;
    return {.syntax_error = fmt::format("line {}, column {}: this is not TOML ({})", place.line,
                                        place.column, error.description())};
  }
}

}  // namespace flotilla::cli
