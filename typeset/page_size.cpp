#include "typeset/page_size.hpp"

#include <algorithm>
#include <array>

#include "typeset/read/html/css.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

std::string_view unit_of(std::string_view length, std::string_view usual) {
  return take_number(length) && !length.empty() ? length : usual;
}

}  // namespace

std::optional<double> parse_length(std::string_view text, std::string_view usual_unit) {
  const std::string_view unit = unit_of(text, usual_unit);
  const std::optional<double> number = take_number(text);
  if (!number || *number < 0 || !among(unit, "mm cm in pt pc px")) return std::nullopt;
  return *number * *pixels("1" + std::string(unit)) * 72 / 96;
}

std::optional<Size> parse_page_size(std::string_view text, std::string_view usual_unit) {
  static constexpr auto named =
      std::to_array<std::pair<std::string_view, Size>>({{"a3", {841.89, 1190.55}},
                                                        {"a4", a4},
                                                        {"a5", {419.528, 595.276}},
                                                        {"letter", {612, 792}},
                                                        {"legal", {612, 1008}},
                                                        {"tabloid", {792, 1224}}});
  const std::string typed = lower_case(text);
  for (const auto& [name, size] : named) {
    if (typed == name) return size;
    if (typed == std::string(name) + "-landscape") return Size{size.height, size.width};
  }
  std::size_t cross = typed.find('x');
  if (cross == std::string::npos) return std::nullopt;
  if (cross > 0 && typed[cross - 1] == 'p') ++cross;
  const std::string second = typed.substr(std::min(cross + 1, typed.size()));
  const auto width = parse_length(typed.substr(0, cross), unit_of(second, usual_unit));
  const auto height = parse_length(second, usual_unit);
  if (!width || !height || std::min(*width, *height) < 72 || std::max(*width, *height) > 14400) {
    return std::nullopt;
  }
  return Size{*width, *height};
}

}  // namespace flotilla::typeset
