#include "verify/solvers/solver_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/input_error.hpp"
#include "formats/json.hpp"
#include "formats/text.hpp"

namespace flotilla::verify {
namespace {

constexpr std::string_view json_spaces = " \t\r\n";
constexpr std::size_t nowhere = std::string_view::npos;

/// The length of the object that `text` starts with, going by its braces alone; 0 if it has no end.
std::size_t object_length(std::string_view text) {
  // A log line can open braces for ever. This limit on nesting keeps the whole scan linear.
  constexpr int deepest = 16;
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size() && depth <= deepest; ++at) {
    const char letter = text[at];
    if (quoted) {
      if (letter == '\n') return 0;
      at += letter == '\\' ? 1 : 0;
      quoted = letter != '"';
    } else if (letter == '"') {
      quoted = true;
    } else if (letter == '{') {
      ++depth;
    } else if (letter == '}' && --depth == 0) {
      return at + 1;
    }
  }
  return 0;
}

/// Whether the text holds `"key": ` and then `value_start`, however it is spaced.
bool has_field(std::string_view text, std::string_view key, std::string_view value_start) {
  const std::string quoted = fmt::format("\"{}\"", key);
  for (std::size_t at = text.find(quoted); at != nowhere; at = text.find(quoted, at + 1)) {
    const std::size_t value = text.find_first_not_of(": \t\r\n", at + quoted.size());
    if (value != nowhere && text.substr(value).starts_with(value_start)) return true;
  }
  return false;
}

bool looks_like_an_answer(std::string_view text) {
  return has_field(text, "lines", "[") || has_field(text, "status", "\"limit\"") ||
         has_field(text, "status", "\"unsupported\"");
}

void take_counters(const formats::Json& stats, PrintedAnswer& answer) {
  constexpr std::array standard{"pushes", "pops", "expands", "seconds", "peak_bytes"};
  for (const formats::Json& field : stats.fields()) {
    if (std::ranges::count(standard, field.key()) > 0) continue;
    if (field.is_number()) {
      answer.counters[field.key()] = field.number();
    } else if (stats.find(field.key())) {
      answer.remark += answer.remark.empty() ? "its stats keep only numbers, and so not " : ", ";
      answer.remark += formats::printable(field.key());
    }
  }
}

PrintedAnswer parse_answer(std::string_view text, const formats::Json& root) {
  const auto status = root.find("status");
  if (!status || status->string() != "unsupported") {
    PrintedAnswer answer{.file = formats::parse_layout(text, root.file())};
    if (const auto stats = root.find("stats")) take_counters(*stats, answer);
    return answer;
  }
  const auto reason = root.find("reason");
  return {.unsupported = reason ? reason->string() : ""};
}

}  // namespace

std::string for_each_answer(std::string_view output,
                            const std::function<void(PrintedAnswer)>& take) {
  std::string complaint;
  for (std::size_t start = output.find('{'); start != nowhere; start = output.find('{', start)) {
    const std::string_view rest = output.substr(start);
    const std::size_t first = rest.find_first_not_of(json_spaces, 1);
    const std::size_t length = first != nowhere && rest[first] == '"' ? object_length(rest) : 0;
    const std::string_view text = rest.substr(0, length);
    if (!looks_like_an_answer(text)) {
      start += std::max<std::size_t>(length, 1);
      continue;
    }
    std::optional<formats::JsonDocument> document;
    try {
      document.emplace(text, "its output");
    } catch (const formats::InputError& error) {
      // A log line may have opened a brace before an answer that is whole, so we look inside.
      complaint = error.what();
      ++start;
      continue;
    }
    PrintedAnswer answer = parse_answer(text, document->root());
    start += length;
    answer.end = start;
    complaint.clear();
    take(std::move(answer));
  }
  return complaint;
}

}  // namespace flotilla::verify
