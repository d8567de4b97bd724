#include "bench/text/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

namespace flotilla::bench {

std::string format_count(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string format_figure(double number) {
  if (number == 0) return "0";
  if (!(number > 1e-6 && number < 1e15)) return fmt::format("{:.3g}", number);
  if (number >= 99.95) return format_count(std::llround(number));
  const int magnitude = static_cast<int>(std::floor(std::log10(number * 1.0005)));
  return fmt::format("{:.{}f}", number, 2 - magnitude);
}

std::string format_seconds(double seconds) {
  if (seconds >= 0.9995 || seconds == 0) return format_figure(seconds) + " s";
  if (seconds >= 0.9995e-3) return format_figure(seconds * 1e3) + " ms";
  return format_figure(seconds * 1e6) + " µs";
}

std::string format_bytes(std::uint64_t bytes) {
  if (bytes < 1024) return fmt::format("{} B", bytes);
  constexpr std::array units{"KiB", "MiB", "GiB", "TiB"};
  double size = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; size >= 1024 && unit + 1 < units.size(); ++unit) size /= 1024;
  return format_figure(size) + " " + units.at(unit);
}

std::string format_change(double ratio) { return fmt::format("{:+.1f}%", (ratio - 1) * 100); }

std::string format_date(double unix_seconds) {
  const auto moment = static_cast<std::time_t>(std::clamp(unix_seconds, 0.0, 1e11));
  std::tm parts{};
  gmtime_r(&moment, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", format_count(count), noun, count == 1 ? "" : "s");
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::string list_in_words(const std::vector<std::string>& parts) {
  constexpr std::size_t most_named = 8;
  if (parts.size() < 2) return join(parts, "");
  const std::size_t named = std::min(parts.size(), most_named) - 1;
  const std::string rest =
      parts.size() > most_named ? format_count(parts.size() - named) + " more" : parts.back();
  return join({parts.begin(), parts.begin() + named}, ", ") + " and " + rest;
}

}  // namespace flotilla::bench
