#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "cli/command.hpp"
#include "formats/text.hpp"

namespace flotilla::cli {
namespace {

using Kind = Declaration::Kind;

template <class Number>
bool read_whole(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

std::string lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

bool parse_switch(const std::string& text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0" || word == "-1") return false;
  refuse(text, "true or false");
}

}  // namespace

void refuse(const std::string& text, const std::string& expected) {
  throw UsageError(fmt::format("expected {}, but got '{}'", expected, formats::printable(text)));
}

std::int64_t parse_integer(const std::string& text, std::int64_t least, std::int64_t most) {
  std::int64_t number = 0;
  if (read_whole(text, number) && number >= least && number <= most) return number;
  refuse(text, fmt::format("an integer from {} to {}", least, most));
}

double parse_number(const std::string& text, double least, double most) {
  double number = 0;
  if (read_whole(text, number) && number >= least && number <= most) return number;
  refuse(text, fmt::format("a number from {} to {}", least, most));
}

std::uint64_t parse_size(const std::string& text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string unit = lower_case(text.substr(digits));
  std::erase(unit, ' ');
  double count = 0;
  if (read_whole(std::string_view(text).substr(0, digits), count)) {
    for (const std::string prefix : {"", "k", "m", "g", "t"}) {
      const bool matches = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
      if (matches && count < 0x1p62) return static_cast<std::uint64_t>(std::ceil(count));
      count *= 1024;
    }
  }
  refuse(text, "a size such as 512M or 2G");
}

std::uint64_t parse_seed(const std::string& text) {
  std::uint64_t seed = 0;
  if (read_whole(text, seed)) return seed;
  refuse(text, fmt::format("an integer from 0 to {}", UINT64_MAX));
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

std::vector<std::string> Declaration::names() const {
  std::string names = option.names;
  std::erase(names, '!');
  return split(names, ',');
}

bool Declaration::has_key(const std::string& key) const {
  std::string wanted = lower_case(key);
  std::replace(wanted.begin(), wanted.end(), '_', '-');
  const std::vector<std::string> all = names();
  return std::any_of(all.begin(), all.end(), [&](const std::string& name) {
    const std::string own = lower_case(name.substr(name.find_first_not_of('-')));
    return own == wanted || (kind != Kind::flag && kind != Kind::value && own + "s" == wanted);
  });
}

void Arguments::value(const Option& option, Reader read) {
  declarations_.push_back({option, Kind::value, group_, std::move(read)});
}

void Arguments::values(const Option& option, Reader read) {
  declarations_.push_back({option, Kind::values, group_, std::move(read)});
}

void Arguments::comma_list(const Option& option, Reader read) {
  values(option, [read = std::move(read)](const std::string& list) {
    for (const std::string& item : split(list, ',')) read(item);
  });
}

void Arguments::flag(const std::string& names, const std::string& help,
                     std::function<void(bool)> set) {
  declarations_.push_back(
      {{names, "", help}, Kind::flag, group_, [set = std::move(set)](const std::string& text) {
         set(parse_switch(text));
       }});
}

void Arguments::options_file(const std::string& name, const std::string& help) {
  declarations_.push_back({{name, "FILE", help}, Kind::options_file, group_, [](const auto&) {}});
}

void Arguments::group(const std::string& heading) { group_ = heading; }

}  // namespace flotilla::cli
