// Writes our files' JSON, laid out so that a text diff of two files shows what changed.
#pragma once

#include <charconv>
#include <concepts>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "formats/json.hpp"

namespace flotilla::formats {

/// A structure is written by a `write_fields(JsonWriter&, const T&)` in this namespace. Each of the
/// outermost object's fields gets a line, as does each structure in a list there.
class JsonWriter {
 public:
  template <class T>
  static std::string file_of(const T& structure) {
    JsonWriter writer;
    writer.write(structure);
    return std::move(writer.text_ += '\n');
  }

  template <class T>
  void field(std::string_view key, const T& value) {
    start_field(key);
    write(value);
  }

  template <class T>
  void field_if_set(std::string_view key, const T& value) {
    if (value != T{}) field(key, value);
  }

  /// For a value that is JSON already.
  void raw_field(std::string_view key, std::string_view json) {
    start_field(key);
    text_ += json;
  }

 private:
  void start_field(std::string_view key) {
    if (text_.back() != '{') text_ += ',';
    text_ += depth_ == 1 ? "\n  \"" : "\"";
    text_ += key;
    text_ += depth_ == 1 ? "\": " : "\":";
  }

  template <class T>
  void write(const std::vector<T>& list) {
    const bool one_to_a_line = depth_ == 1 && std::is_aggregate_v<T>;
    text_ += '[';
    for (const T& element : list) {
      if (&element != list.data()) text_ += ',';
      if (one_to_a_line) text_ += "\n    ";
      write(element);
    }
    text_ += one_to_a_line && !list.empty() ? "\n  ]" : "]";
  }

  template <class T>
  void write(const T& value) {
    if constexpr (std::same_as<T, bool>) {
      text_ += value ? "true" : "false";
    } else if constexpr (std::is_arithmetic_v<T>) {
      char digits[32];
      text_.append(digits, std::to_chars(digits, std::end(digits), value).ptr);
    } else if constexpr (std::is_enum_v<T>) {
      text_.append("\"").append(enum_name(value)).append("\"");
    } else if constexpr (std::convertible_to<T, std::string_view>) {
      text_ += json_string(value);
    } else {
      text_ += '{';
      ++depth_;
      write_fields(*this, value);
      text_ += --depth_ == 0 ? "\n}" : "}";
    }
  }

  std::string text_;
  int depth_ = 0;
};

}  // namespace flotilla::formats
