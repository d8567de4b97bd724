#include "formats/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>

#include "formats/input_error.hpp"

namespace flotilla::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct WideEncoding {
  std::string_view mark;
  const char* name;
};

// UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                         {"\xFF\xFE"sv, "UTF-16LE"},
                                                         {"\xFE\xFF"sv, "UTF-16BE"}}};

bool is_ascii_text(char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t'; }
bool is_continuation(char c) { return (c & 0xC0) == 0x80; }

/// Markup and JSON start with mostly ASCII, which UTF-16 pairs with zero bytes on one side.
const char* unmarked_utf16(std::string_view bytes) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t k = 0; k < units; ++k) {
    little += is_ascii_text(bytes[2 * k]) && bytes[2 * k + 1] == 0;
    big += bytes[2 * k] == 0 && is_ascii_text(bytes[2 * k + 1]);
  }
  if (units < 2 || 2 * std::max(little, big) <= units) return nullptr;
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

std::string convert(std::string_view bytes, const char* encoding, const std::string& file) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(file, "", fmt::format("this system cannot decode {}", encoding));
  }
  std::string text(bytes.size() / 2 * 3 + 4, '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left > 0) {
    throw InputError(file, line_and_column(text, text.size()),
                     fmt::format("the file starts as {}, but is broken or cut short", encoding));
  }
  return text;
}

/// The length of the UTF-8 sequence that starts `text`, or 0 if that is ill-formed.
std::size_t sequence_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  if (!std::all_of(text.begin() + 1, text.begin() + length, is_continuation)) return 0;
  const auto second = static_cast<unsigned char>(text[1]);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool no_character = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || no_character ? 0 : length;
}

/// Insertions, deletions, changes and swaps of neighbours; case aside.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i])) ==
           std::tolower(static_cast<unsigned char>(b[j]));
  };
  std::vector distance(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = distance[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      best = std::min({distance[i - 1][j] + 1, distance[i][j - 1] + 1,
                       distance[i - 1][j - 1] + (same(i - 1, j - 1) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i - 1, j - 2) && same(i - 2, j - 1)) {
        best = std::min(best, distance[i - 2][j - 2] + 1);
      }
    }
  }
  return distance.back().back();
}

}  // namespace

std::optional<std::string> decode_marked(std::string_view bytes, const std::string& file) {
  std::optional<std::string> text;
  const auto marked = std::find_if(wide_encodings.begin(), wide_encodings.end(),
                                   [&](const auto& wide) { return bytes.starts_with(wide.mark); });
  if (bytes.starts_with(utf8_mark)) {
    text = bytes;
  } else if (marked != wide_encodings.end()) {
    text = convert(bytes.substr(marked->mark.size()), marked->name, file);
  } else if (const char* encoding = unmarked_utf16(bytes)) {
    text = convert(bytes, encoding, file);
  } else {
    return std::nullopt;
  }
  // Saving a marked file again can add a second mark.
  std::size_t marks = 0;
  while (text->compare(marks, utf8_mark.size(), utf8_mark) == 0) marks += utf8_mark.size();
  text->erase(0, marks);
  return text;
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  std::optional<std::string> marked = decode_marked(bytes, file);
  std::string text = marked ? std::move(*marked) : std::string(bytes);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of Windows' `copy`
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InputError(file, line_and_column(text, zero), "a zero byte: this is binary, not text");
  }
  if (const auto stray = find_invalid_utf8(text)) {
    throw InputError(file, line_and_column(text, *stray),
                     fmt::format("byte 0x{:02X} is not UTF-8: the file is binary, or in a legacy "
                                 "encoding and must be saved as UTF-8",
                                 static_cast<unsigned char>(text[*stray])));
  }
  return text;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = sequence_length(text.substr(at));
    if (length == 0) return at;
    at += length;
  }
  return std::nullopt;
}

std::string line_and_column(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return fmt::format("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                     line.size() - std::count_if(line.begin(), line.end(), is_continuation) + 1);
}

std::string printable(std::string_view text, std::size_t max_bytes) {
  std::string shown;
  while (!text.empty() && shown.size() < max_bytes) {
    const std::size_t length = sequence_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    const bool control =
        lead < ' ' || lead == 0x7F || (length == 2 && lead == 0xC2 && (text[1] & 0x20) == 0);
    if (length == 0 || control) {
      shown += fmt::format("\\x{:02X}", lead);
      text.remove_prefix(1);
    } else {
      shown += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return text.empty() ? shown : shown + "...";
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& known) {
  if (typed.size() > 100) return "";
  const std::size_t too_far = std::clamp<std::size_t>((typed.size() + 1) / 3, 1, 3) + 1;
  std::size_t least = too_far;
  std::string_view nearest;
  for (const std::string_view name : known) {
    std::size_t distance = edit_distance(typed, name);
    if (typed.size() >= 3 && name.starts_with(typed)) distance = std::min(distance, too_far - 1);
    if (distance < least) {
      least = distance;
      nearest = name;
    }
  }
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

}  // namespace flotilla::formats
