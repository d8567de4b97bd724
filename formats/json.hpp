// Strict JSON reading in which every complaint names the file and the path, as in "floats[2].ref".
// A JsonDocument owns the parsed text; a Json is a cheap view of one value in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/names.hpp"

namespace flotilla::formats {

struct JsonTree;

/// Each accessor throws InputError if the value is not of the kind that it reads.
class Json {
 public:
  Json(const JsonTree& tree, std::uint32_t node) : tree_(&tree), node_(node) {}

  bool is_object() const;
  bool is_number() const;
  bool boolean() const;
  double number() const;
  const std::string& string() const;
  std::int64_t integer(std::int64_t least = std::numeric_limits<std::int64_t>::min(),
                       std::int64_t most = std::numeric_limits<std::int64_t>::max()) const;
  template <class Enum>
  Enum enumerator() const {
    return static_cast<Enum>(index_among(names_of<Enum>));
  }
  std::vector<Json> elements() const;

  /// An object's field, which must be there.
  Json operator[](std::string_view key) const;
  /// An object's field, unless it is absent or null.
  std::optional<Json> find(std::string_view key) const;
  /// An object's fields, in the file's order.
  std::vector<Json> fields() const;
  const std::string& key() const;
  void allow_only(const std::vector<std::string_view>& keys) const;

  /// The value as compact JSON.
  std::string dump() const;
  const std::string& file() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::size_t index_among(std::span<const std::string_view> names) const;
  std::vector<Json> children() const;
  std::string path() const;
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

  const JsonTree* tree_;
  std::uint32_t node_;
};

class JsonDocument {
 public:
  /// Parses UTF-8 text. Refuses bad syntax, a field given twice and deep nesting.
  /// For one line of a JSON Lines file, `line` is its number from 1, and messages give it.
  JsonDocument(std::string_view text, const std::string& file, std::size_t line = 0);
  ~JsonDocument();
  Json root() const { return {*tree_, 0}; }

 private:
  std::unique_ptr<JsonTree> tree_;
};

/// Refuses an object whose `format` is not `format`, or whose `version` is not 1.
void require_format(const Json& object, std::string_view format);
/// The same, but either field may be absent.
void refuse_other_format(const Json& object, std::string_view format);

/// The text as a JSON string, quotes included. Stray bytes become U+FFFD.
std::string json_string(std::string_view text);
void append_json_string(std::string& json, std::string_view text);

}  // namespace flotilla::formats
