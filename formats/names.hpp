// What files and options call the values of the engine's enumerations.
#pragma once

#include <array>
#include <cstddef>
#include <flotilla/solve.hpp>
#include <string_view>

namespace flotilla::formats {

/// In the order of the enumeration's values.
template <class Enum>
inline constexpr std::array<std::string_view, 0> names_of{};
template <>
inline constexpr auto names_of<Style> =
    std::to_array<std::string_view>({"left", "right", "column", "gap"});
template <>
inline constexpr auto names_of<Break> = std::to_array<std::string_view>({"none", "column", "page"});
template <>
inline constexpr auto names_of<Anchor> =
    std::to_array<std::string_view>({"top", "middle", "bottom"});
template <>
inline constexpr auto names_of<ColumnPlace> =
    std::to_array<std::string_view>({"any", "top", "bottom", "edge"});
template <>
inline constexpr auto names_of<Status> =
    std::to_array<std::string_view>({"optimal", "feasible", "limit"});
template <>
inline constexpr auto names_of<Stop> =
    std::to_array<std::string_view>({"none", "time", "memory", "work", "cancelled"});

template <class Enum>
constexpr std::string_view enum_name(Enum value) {
  return names_of<Enum>.at(static_cast<std::size_t>(value));
}

}  // namespace flotilla::formats
