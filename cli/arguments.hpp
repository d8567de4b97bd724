// How a command declares its options. CLI11 does the parsing, out of sight in argument_parser.cpp,
// because it takes many seconds to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace flotilla::cli {

/// Each of these throws UsageError, saying what it expected.
std::int64_t parse_integer(const std::string& text, std::int64_t least, std::int64_t most);
double parse_number(const std::string& text, double least, double most);
std::uint64_t parse_size(const std::string& text);  ///< bytes, from "512M" or "2G"
std::uint64_t parse_seed(const std::string& text);  ///< any 64 bits
[[noreturn]] void refuse(const std::string& text, const std::string& expected);

std::vector<std::string> split(const std::string& text, char separator);

/// `{"-o,--output", "FILE", "Where to write"}`, or `{"INPUT", "", "..."}` for a positional.
struct Option {
  std::string names;
  std::string value_name;
  std::string help;  ///< says what the default is
  bool required = false;
};

/// An option as it was declared, for parsing and for the help.
struct Declaration {
  enum class Kind : std::uint8_t { flag, value, values, options_file };

  Option option;
  Kind kind;
  std::string group;
  std::function<void(const std::string&)> read;

  bool is_positional() const { return !option.names.starts_with('-'); }
  /// Such as "-o" and "--output", or "INPUT".
  std::vector<std::string> names() const;
  /// Whether a file of options means this one by `key`, such as "time-limit" or "inputs".
  bool has_key(const std::string& key) const;
};

/// A target keeps its value unless the option is given. It may be a std::optional.
class Arguments {
 public:
  using Reader = std::function<void(const std::string&)>;

  /// `words` is the whole command line: the program, the command, and its arguments.
  explicit Arguments(std::vector<std::string> words) : words_(std::move(words)) {}

  /// An option with one value. `read` may throw UsageError; the option's name is put before it.
  void value(const Option& option, Reader read);
  /// An option that may be repeated, or a positional that takes many. `read` sees each value.
  void values(const Option& option, Reader read);
  /// The same, and one argument may hold several values parted by commas.
  void comma_list(const Option& option, Reader read);
  /// With names such as "--justify,!--no-justify", the second form gives false.
  void flag(const std::string& names, const std::string& help, std::function<void(bool)> set);
  /// An option that names a TOML or INI file of more options. The command line overrides it.
  void options_file(const std::string& name, const std::string& help);
  /// The heading in the help for the options declared from here on.
  void group(const std::string& heading);

  void flag(const std::string& names, const std::string& help, bool& target) {
    flag(names, help, [&target](bool on) { target = on; });
  }
  template <class Text>
  void text(const Option& option, Text& target) {
    value(option, [&target](const std::string& given) { target = given; });
  }
  template <class Text>
  void texts(const Option& option, std::vector<Text>& target) {
    values(option, [&target](const std::string& given) { target.emplace_back(given); });
  }
  template <class Integer>
  void integer(const Option& option, Integer& target, std::int64_t least, std::int64_t most) {
    value(option, [&target, least, most](const std::string& given) {
      target = parse_integer(given, least, most);
    });
  }
  template <class Number>
  void number(const Option& option, Number& target, double least, double most) {
    value(option, [&target, least, most](const std::string& given) {
      target = parse_number(given, least, most);
    });
  }

  const std::vector<std::string>& words() const { return words_; }

  const std::vector<Declaration>& declarations() const { return declarations_; }

  /// Fills the targets, in the order of their declarations. Throws UsageError.
  void parse() const;

 private:
  std::vector<std::string> words_;
  std::vector<Declaration> declarations_;
  std::string group_ = "Options";
};

}  // namespace flotilla::cli
