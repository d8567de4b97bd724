// Numbers as people read them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::bench {

std::string format_count(std::uint64_t count);  ///< "5,738,553"
std::string format_figure(double number);       ///< three significant digits: "0.0690", "1,230"
std::string format_seconds(double seconds);     ///< "12.3 ms"
std::string format_bytes(std::uint64_t bytes);  ///< "512 MiB"
std::string format_change(double ratio);        ///< "+15.0%" for 1.15
std::string format_date(double unix_seconds);   ///< "2007-08-28T09:30:00Z"

/// "1 run" or "3 runs".
std::string counted(std::uint64_t count, std::string_view noun);

std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// "a, b and c", or for a long list "a, b, c and 9 more".
std::string list_in_words(const std::vector<std::string>& parts);

}  // namespace flotilla::bench
