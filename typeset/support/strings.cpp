#include "typeset/support/strings.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace flotilla::typeset {

const std::string* last_value(const Properties& properties, std::string_view name) {
  for (auto it = properties.rbegin(); it != properties.rend(); ++it) {
    if (it->first == name) return &it->second;
  }
  return nullptr;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = g_ascii_tolower(c);
  return result;
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(white_space);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(white_space) + 1 - first);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    if (end > at) parts.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return parts;
}

std::string collapsed(std::string_view text) {
  std::string result;
  for (const std::string_view word : split(text)) {
    if (!result.empty()) result += ' ';
    result += word;
  }
  return result;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::optional<double> take_number(std::string_view& text) {
  double value = 0;
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed);
  if (error != std::errc{} || !std::isfinite(value)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return value;
}

char32_t take_character(std::string_view& text) {
  const char* const start = text.data();
  text.remove_prefix(std::min<std::size_t>(g_utf8_next_char(start) - start, text.size()));
  return g_utf8_get_char(start);
}

std::string utf8_of(char32_t character) {
  std::string bytes(6, '\0');
  bytes.resize(g_unichar_to_utf8(character, bytes.data()));
  return bytes;
}

bool is_right_to_left(char32_t letter) {
  return (letter >= 0x590 && letter <= 0x8ff) || (letter >= 0xfb1d && letter <= 0xfdff) ||
         (letter >= 0xfe70 && letter <= 0xfefc);
}

std::string roman_numeral(int number) {
  static constexpr std::array values{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
  static constexpr std::array letters{"M",  "CM", "D",  "CD", "C",  "XC", "L",
                                      "XL", "X",  "IX", "V",  "IV", "I"};
  std::string text;
  for (std::size_t k = 0; k < values.size(); ++k) {
    for (; number >= values.at(k); number -= values.at(k)) text += letters.at(k);
  }
  return text;
}

std::string percent_decoded(std::string_view address) {
  std::string result;
  for (std::size_t i = 0; i < address.size(); ++i) {
    if (address[i] == '%' && i + 2 < address.size() && g_ascii_isxdigit(address[i + 1]) &&
        g_ascii_isxdigit(address[i + 2])) {
      result += static_cast<char>(g_ascii_xdigit_value(address[i + 1]) * 16 +
                                  g_ascii_xdigit_value(address[i + 2]));
      i += 2;
    } else {
      result += address[i];
    }
  }
  return result;
}

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    switch (c) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      default:
        // XML has no way to write a control character.
        result += g_ascii_iscntrl(c) && c != '\n' ? ' ' : c;
    }
  }
  return result;
}

}  // namespace flotilla::typeset
