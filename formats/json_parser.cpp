// nlohmann's parser feeds a JsonTree, and is stopped as soon as the text passes a limit.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>

#include "formats/input_error.hpp"
#include "formats/json.hpp"
#include "formats/json_tree.hpp"
#include "formats/text.hpp"

namespace flotilla::formats {
namespace {

constexpr std::size_t max_depth = 64;
constexpr std::size_t max_values = 1 << 26;
constexpr std::size_t max_distinct_keys = 1 << 20;

[[noreturn]] void fail_at(const JsonTree& tree, std::string_view text, std::size_t offset,
                          const std::string& cause) {
  throw InputError(tree.file,
                   tree.line > 0 ? fmt::format("line {}, column {}", tree.line, offset + 1)
                                 : line_and_column(text, offset),
                   cause);
}

class TreeBuilder {
 public:
  TreeBuilder(JsonTree& tree, std::string_view text) : tree_(tree), text_(text) {}

  bool null() { return add(JsonKind::null, 0); }
  bool boolean(bool value) { return add(JsonKind::boolean, value); }
  bool number_integer(std::int64_t value) { return add(JsonKind::integer, value); }
  bool number_unsigned(std::uint64_t value) {
    return value <= INT64_MAX ? add(JsonKind::integer, static_cast<std::int64_t>(value))
                              : add_text(JsonKind::real, std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& text) {
    // The lexer spells the point as the locale does, which a graphics library may have set.
    std::string spelled = text;
    std::replace(spelled.begin(), spelled.end(), ',', '.');
    return add_text(JsonKind::real, std::move(spelled));
  }
  bool string(std::string& text) { return add_text(JsonKind::string, text); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::array); }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool end_array() { return close(); }
  bool end_object() {
    refuse_doubled_field();
    return close();
  }

  bool key(std::string& name) {
    const auto [entry, is_new] = key_indices_.try_emplace(name, tree_.keys.size());
    if (is_new) tree_.keys.push_back(name);
    if (tree_.keys.size() > max_distinct_keys) fail("too many different field names");
    key_ = entry->second;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    if (position > text_.size()) {
      fail_at(tree_, text_, text_.size(), "broken JSON: unexpected end; is the file cut short?");
    }
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    fail_at(tree_, text_, position - 1, "broken JSON: " + printable(cause));
  }

 private:
  struct Open {
    std::uint32_t node;
    std::int32_t children;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    Json(tree_, open_.back().node).fail(cause);
  }

  bool add(JsonKind kind, std::int64_t value) {
    if (!open_.empty() && ++open_.back().children > limits::words) {
      fail(fmt::format("more than the limit of {} entries", limits::words));
    }
    if (tree_.nodes.size() == max_values) {
      fail(fmt::format("the file passes the limit of {} values", max_values));
    }
    tree_.nodes.push_back({value, static_cast<std::uint32_t>(tree_.nodes.size() + 1), key_, kind});
    return true;
  }

  bool add_text(JsonKind kind, std::string text) {
    tree_.texts.push_back(std::move(text));
    return add(kind, std::ssize(tree_.texts) - 1);
  }

  bool open(JsonKind kind) {
    if (open_.size() == max_depth) {
      fail(fmt::format("nested deeper than the limit of {} levels", max_depth));
    }
    add(kind, 0);
    tree_.nodes.back().end = UINT32_MAX;
    open_.push_back({static_cast<std::uint32_t>(tree_.nodes.size() - 1), 0});
    return true;
  }

  bool close() {
    tree_.nodes[open_.back().node].end = tree_.nodes.size();
    open_.pop_back();
    return true;
  }

  void refuse_doubled_field() {
    const std::uint32_t object = open_.back().node;
    last_object_of_key_.resize(tree_.keys.size(), UINT32_MAX);
    for (std::uint32_t at = object + 1; at < tree_.nodes.size(); at = tree_.nodes[at].end) {
      if (std::exchange(last_object_of_key_[tree_.nodes[at].key], object) == object) {
        Json(tree_, at).fail("duplicate field: it is given twice");
      }
    }
  }

  JsonTree& tree_;
  std::string_view text_;
  std::vector<Open> open_;
  std::uint32_t key_ = 0;
  std::unordered_map<std::string, std::uint32_t> key_indices_;
  std::vector<std::uint32_t> last_object_of_key_;
};

}  // namespace

JsonDocument::JsonDocument(std::string_view text, const std::string& file, std::size_t line)
    : tree_(std::make_unique<JsonTree>(JsonTree{file, line})) {
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    Json(*tree_, 0).fail(line > 0 ? "the line is empty" : "the file is empty");
  }
  // The parser would take a zero byte for the end, and ignore the rest.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    fail_at(*tree_, text, zero, "broken JSON: a zero byte");
  }
  TreeBuilder builder(*tree_, text);
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder);
}

JsonDocument::~JsonDocument() = default;

void append_json_string(std::string& json, std::string_view text) {
  // Every field's name comes this way, and the library takes far longer to start than to write one.
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) {
    json += '"';
    json += text;
    json += '"';
  } else {
    json += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

std::string json_string(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return json;
}

}  // namespace flotilla::formats
