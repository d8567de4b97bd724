// Text as people save and type it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flotilla::formats {

/// UTF-8 with no mark, if the bytes say what they are: by a byte-order mark of UTF-8, UTF-16 or
/// UTF-32, or by the zero bytes of unmarked UTF-16. Throws InputError if they then break off.
std::optional<std::string> decode_marked(std::string_view bytes, const std::string& file);

/// `decode_marked`, or else the bytes as UTF-8. Throws InputError for binary or other encodings.
std::string decode_text(std::string_view bytes, const std::string& file);

/// The offset of the first byte that is not part of well-formed UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// "line 3, column 14", for a message about the byte at `offset`.
std::string line_and_column(std::string_view text, std::size_t offset);

/// Users' text made safe for a terminal: control and stray bytes escaped, the rest cut short.
std::string printable(std::string_view text, std::size_t max_bytes = 200);

/// "; did you mean 'solve'?" if one of `known` is close to `typed`, or else nothing.
std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& known);

}  // namespace flotilla::formats
