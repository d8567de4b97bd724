#include "formats/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/input_error.hpp"
#include "formats/json_tree.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

/// The end of a message about a name that is not among `known`.
std::string hint(std::string_view name, const std::vector<std::string_view>& known) {
  std::string text = did_you_mean(name, known);
  if (!text.empty()) return text;
  for (const std::string_view other : known) {
    text += text.empty() ? "; expected one of " : ", ";
    text += other;
  }
  return text;
}

}  // namespace

bool Json::is_object() const { return tree_->nodes[node_].kind == JsonKind::object; }

bool Json::is_number() const {
  const JsonKind kind = tree_->nodes[node_].kind;
  return kind == JsonKind::integer || kind == JsonKind::real;
}

bool Json::boolean() const {
  const JsonNode& node = tree_->nodes[node_];
  if (node.kind != JsonKind::boolean) fail_expecting("true or false");
  return node.value != 0;
}

double Json::number() const {
  const JsonNode& node = tree_->nodes[node_];
  if (node.kind == JsonKind::integer) return static_cast<double>(node.value);
  if (node.kind != JsonKind::real) fail_expecting("a number");
  const std::string& text = tree_->texts[node.value];
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
    fail(printable(text) + " is out of range");
  }
  return value;
}

const std::string& Json::string() const {
  const JsonNode& node = tree_->nodes[node_];
  if (node.kind != JsonKind::string) fail_expecting("a string");
  return tree_->texts[node.value];
}

std::int64_t Json::integer(std::int64_t least, std::int64_t most) const {
  const JsonNode& node = tree_->nodes[node_];
  std::int64_t value = node.value;
  if (node.kind == JsonKind::real) {
    // Some writers spell 5 as 5.0, which is exact as far as doubles hold every integer.
    const double real = number();
    if (real != std::floor(real)) fail(printable(dump()) + " is fractional; expected an integer");
    if (std::abs(real) > 0x1p53) fail(printable(dump()) + " is out of range: far too large");
    value = static_cast<std::int64_t>(real);
  } else if (node.kind != JsonKind::integer) {
    fail_expecting("an integer");
  }
  if (value < 0 && least == 0) fail(fmt::format("{} is negative", value));
  if (value < least) fail(fmt::format("{} is below the least value, {}", value, least));
  if (value > most) fail(fmt::format("{} is past the limit of {}", value, most));
  return value;
}

std::size_t Json::index_among(std::span<const std::string_view> names) const {
  const auto found = std::find(names.begin(), names.end(), string());
  if (found == names.end()) {
    fail(fmt::format("unknown value '{}'{}", printable(string()),
                     hint(string(), {names.begin(), names.end()})));
  }
  return found - names.begin();
}

std::vector<Json> Json::children() const {
  std::vector<Json> all;
  for (std::uint32_t at = node_ + 1; at < tree_->nodes[node_].end; at = tree_->nodes[at].end) {
    all.emplace_back(*tree_, at);
  }
  return all;
}

std::vector<Json> Json::elements() const {
  if (tree_->nodes[node_].kind != JsonKind::array) fail_expecting("a list");
  return children();
}

std::vector<Json> Json::fields() const {
  if (!is_object()) fail_expecting("an object");
  return children();
}

const std::string& Json::key() const { return tree_->keys[tree_->nodes[node_].key]; }

std::optional<Json> Json::find(std::string_view key) const {
  if (!is_object()) fail_expecting("an object");
  for (std::uint32_t at = node_ + 1; at < tree_->nodes[node_].end; at = tree_->nodes[at].end) {
    const Json field(*tree_, at);
    if (field.key() == key && tree_->nodes[at].kind != JsonKind::null) return field;
  }
  return std::nullopt;
}

Json Json::operator[](std::string_view key) const {
  const std::optional<Json> field = find(key);
  if (!field) fail(fmt::format("the field '{}' is missing", key));
  return *field;
}

void Json::allow_only(const std::vector<std::string_view>& keys) const {
  for (const Json& field : fields()) {
    if (std::find(keys.begin(), keys.end(), field.key()) == keys.end()) {
      field.fail("unknown field" + hint(field.key(), keys));
    }
  }
}

std::string Json::dump() const {
  const JsonNode& node = tree_->nodes[node_];
  switch (node.kind) {
    case JsonKind::null:
      return "null";
    case JsonKind::boolean:
      return boolean() ? "true" : "false";
    case JsonKind::integer:
      return std::to_string(node.value);
    case JsonKind::real:
      return tree_->texts[node.value];
    case JsonKind::string:
      return json_string(string());
    case JsonKind::array:
    case JsonKind::object:
      break;
  }
  std::string text;
  for (const Json& child : children()) {
    if (!text.empty()) text += ',';
    if (is_object()) text += json_string(child.key()) + ':';
    text += child.dump();
  }
  return is_object() ? '{' + text + '}' : '[' + text + ']';
}

const std::string& Json::file() const { return tree_->file; }

std::string Json::path() const {
  std::string path;
  for (std::uint32_t parent = 0; parent != node_;) {
    std::uint32_t child = parent + 1;
    std::size_t index = 0;
    for (; tree_->nodes[child].end <= node_; ++index) child = tree_->nodes[child].end;
    if (Json(*tree_, parent).is_object()) {
      path += (path.empty() ? "" : ".") + Json(*tree_, child).key();
    } else {
      path += fmt::format("[{}]", index);
    }
    parent = child;
  }
  return printable(path, 100);
}

void Json::fail(const std::string& cause) const {
  std::string place = path();
  if (tree_->line > 0) {
    place = fmt::format("line {}{}{}", tree_->line, place.empty() ? "" : ": ", place);
  }
  throw InputError(tree_->file, place, cause);
}

void Json::fail_expecting(std::string_view wanted) const {
  const bool is_list = tree_->nodes[node_].kind == JsonKind::array;
  const std::string found = is_list ? "a list" : is_object() ? "an object" : printable(dump(), 40);
  fail(fmt::format("expected {}, but found {}", wanted, found));
}

void refuse_other_format(const Json& object, std::string_view format) {
  if (const auto given = object.find("format"); given && given->string() != format) {
    given->fail(fmt::format("expected '{}', but found '{}'", format, printable(given->string())));
  }
  if (const auto version = object.find("version"); version && version->integer(1) > 1) {
    version->fail(fmt::format("version {} is newer than this program, which reads version 1",
                              version->integer()));
  }
}

void require_format(const Json& object, std::string_view format) {
  refuse_other_format(object, format);
  for (const std::string_view key : {"format", "version"}) {
    if (!object.find(key)) {
      object.fail(fmt::format("not a {} file: the field '{}' is missing", format, key));
    }
  }
}

}  // namespace flotilla::formats
