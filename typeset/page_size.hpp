// Sizes as users type them.
#pragma once

#include <optional>
#include <string_view>

namespace flotilla::typeset {

/// In points.
struct Size {
  double width = 0;
  double height = 0;
};

/// Points, from a number with one of CSS's absolute units, or else in `usual_unit`.
std::optional<double> parse_length(std::string_view text, std::string_view usual_unit);

/// "a4", "letter-landscape", or "WIDTHxHEIGHT" with a unit after one or both. Sides are from 1 to
/// 200 inches, which is the most that PDF allows.
std::optional<Size> parse_page_size(std::string_view text, std::string_view usual_unit);

inline constexpr Size a4{595.276, 841.89};

}  // namespace flotilla::typeset
