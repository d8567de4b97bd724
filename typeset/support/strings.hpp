// Small things done to markup's text. Case and white space here are ASCII's.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flotilla::typeset {

inline constexpr auto npos = std::string_view::npos;
inline constexpr std::string_view white_space = " \t\n\r\f";

using Properties = std::vector<std::pair<std::string, std::string>>;

/// Null if none has that name.
const std::string* last_value(const Properties& properties, std::string_view name);

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
/// The parts that are not empty.
std::vector<std::string_view> split(std::string_view text,
                                    std::string_view separators = white_space);
/// Trimmed, with each stretch of white space as one space.
std::string collapsed(std::string_view text);
bool contains(std::string_view text, std::string_view part);
/// Whether `word` is one of the words, parted by single spaces, of `list`.
bool among(std::string_view word, std::string_view list);
/// Reads a number from the front of `text`, and removes it.
std::optional<double> take_number(std::string_view& text);
/// Reads a character from the front of well-formed UTF-8, and removes it.
char32_t take_character(std::string_view& text);
std::string utf8_of(char32_t character);
/// Whether it is of Hebrew, Arabic or another script that runs right to left.
bool is_right_to_left(char32_t letter);
/// In capitals. Empty for less than 1.
std::string roman_numeral(int number);
std::string percent_decoded(std::string_view address);
/// Safe as text, or as an attribute's value in double quotes, in HTML and XML.
std::string escaped(std::string_view text);

}  // namespace flotilla::typeset
