// Writes compact JSON, with fields in the order given.
#pragma once

#include <fmt/core.h>

#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json.hpp"

namespace flotilla::bench {

/// Text that is already JSON.
struct RawJson {
  std::string text;
};

inline std::string to_json(const RawJson& raw) { return raw.text; }
inline std::string to_json(std::string_view text) { return formats::json_string(text); }
inline std::string to_json(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "null";
}
template <std::integral Integer>
std::string to_json(Integer number) {
  return fmt::format("{}", number);
}
template <class Value>
std::string to_json(const std::optional<Value>& value) {
  return value ? to_json(*value) : "null";
}

template <class Value>
std::string to_json(const std::vector<Value>& values) {
  std::string text;
  for (const Value& value : values) text += (text.empty() ? "" : ",") + to_json(value);
  return "[" + text + "]";
}

template <class... Values>
RawJson json_tuple(const Values&... values) {
  return {to_json(std::vector<RawJson>{{to_json(values)}...})};
}

class JsonObject {
 public:
  template <class Value>
  JsonObject& add(std::string_view key, const Value& value) {
    fields_ += (fields_.empty() ? "" : ",") + to_json(key) + ":" + to_json(value);
    return *this;
  }
  template <class Value>
  JsonObject& add_if(bool wanted, std::string_view key, const Value& value) {
    return wanted ? add(key, value) : *this;
  }
  [[nodiscard]] RawJson json() const { return {"{" + fields_ + "}"}; }

 private:
  std::string fields_;
};

}  // namespace flotilla::bench
