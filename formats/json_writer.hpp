// Writes JSON, with fields in the order given.
#pragma once

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "formats/json.hpp"

namespace flotilla::formats {

/// Text that is already JSON.
struct RawJson {
  std::string text;
};

/// A field's value is a number, text, an enumerator, RawJson, an optional, a vector, or a structure
/// for which this namespace or its own has a `write_fields(JsonObject&, const T&)`.
class JsonObject {
 public:
  /// Compact JSON for any such value.
  template <class Value>
  static std::string text_of(const Value& value) {
    JsonObject writer;
    writer.write(value);
    return std::move(writer.text_);
  }

  /// A whole file, laid out so that a text diff shows what changed: each field gets a line, as does
  /// each structure in a field's list.
  template <class Structure>
  static std::string file_of(const Structure& structure) {
    JsonObject writer;
    writer.on_lines_ = true;
    write_fields(writer, structure);
    return "{" + writer.text_ + "\n}\n";
  }

  template <class Value>
  JsonObject& add(std::string_view key, const Value& value) {
    if (!text_.empty() && text_.back() != '{') text_ += ',';
    if (on_lines_) text_ += "\n  ";
    append_json_string(text_, key);
    text_ += ':';
    if (on_lines_) text_ += ' ';
    write(value);
    return *this;
  }

  template <class Value>
  JsonObject& add_if(bool wanted, std::string_view key, const Value& value) {
    return wanted ? add(key, value) : *this;
  }

  template <class Value>
  JsonObject& add_if_set(std::string_view key, const Value& value) {
    return add_if(value != Value{}, key, value);
  }

  [[nodiscard]] RawJson json() const { return {"{" + text_ + "}"}; }

 private:
  void write(const RawJson& raw) { text_ += raw.text; }

  template <class Value>
  void write(const std::optional<Value>& value) {
    if (value) return write(*value);
    text_ += "null";
  }

  template <class Value>
  void write(const std::vector<Value>& list) {
    const bool one_to_a_line = on_lines_ && std::is_aggregate_v<Value>;
    text_ += '[';
    for (const Value& element : list) {
      if (&element != list.data()) text_ += ',';
      if (one_to_a_line) text_ += "\n    ";
      write(element);
    }
    text_ += one_to_a_line && !list.empty() ? "\n  ]" : "]";
  }

  template <class Value>
  void write(const Value& value) {
    if constexpr (std::same_as<Value, bool>) {
      text_ += value ? "true" : "false";
    } else if constexpr (std::integral<Value>) {
      char digits[24];
      text_.append(digits, std::to_chars(digits, std::end(digits), value).ptr);
    } else if constexpr (std::floating_point<Value>) {
      text_ += std::isfinite(value) ? fmt::format("{}", value) : "null";
    } else if constexpr (std::is_enum_v<Value>) {
      text_.append("\"").append(enum_name(value)).append("\"");
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      append_json_string(text_, value);
    } else {
      const bool outer_on_lines = std::exchange(on_lines_, false);
      text_ += '{';
      write_fields(*this, value);
      text_ += '}';
      on_lines_ = outer_on_lines;
    }
  }

  std::string text_;
  bool on_lines_ = false;
};

template <class Value>
std::string to_json(const Value& value) {
  return JsonObject::text_of(value);
}

template <class... Values>
RawJson json_tuple(const Values&... values) {
  return {to_json(std::vector<RawJson>{{to_json(values)}...})};
}

}  // namespace flotilla::formats
