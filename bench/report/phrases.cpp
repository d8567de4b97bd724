#include "bench/report/phrases.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "bench/text/units.hpp"

namespace flotilla::bench {

std::string share_of(std::size_t part, std::size_t whole) {
  if (part == whole && whole == 1) return "the document";
  if (part == whole && whole == 2) return "both documents";
  if (part == whole) return "all " + counted(whole, "document");
  return fmt::format("{} of {}", format_count(part), counted(whole, "document"));
}

std::string format_ratio(double ratio) {
  if (ratio < 1e-3) return "< 0.001";
  // Three digits would show most ratios of costs as 1.00.
  if (ratio != 1 && std::abs(ratio - 1) < 0.001) return fmt::format("{:.5f}", ratio);
  if (ratio > 0.99 && ratio < 1.1) return fmt::format("{:.3f}", ratio);
  return ratio > 1e6 ? "> 1,000,000" : format_figure(ratio);
}

std::string describe_interval(const Estimate& ratio) {
  if (!ratio.has_interval()) return "";
  return fmt::format(" (95% interval: {} to {})", format_ratio(ratio.low),
                     format_ratio(ratio.high));
}

std::string describe_span(const Ratio& ratio) {
  if (!ratio.span) return "";
  return fmt::format(" (from {} to {} in {} repeats, which are too few for an interval)",
                     format_ratio(ratio.span->least), format_ratio(ratio.span->most),
                     ratio.span->rounds);
}

std::string describe_margin(const Contest& result) {
  if (result.margin == Margin::undecided) return "undecided";
  if (result.margin == Margin::equal) return "equal within 5%";
  constexpr std::array words{
      std::pair("more proofs", "fewer proofs"), std::pair("more layouts", "fewer layouts"),
      std::pair("cheaper", "dearer"), std::pair("faster", "slower"), std::pair("lower", "higher")};
  const auto& [better, worse] = words.at(static_cast<std::size_t>(result.ground));
  const bool is_slight =
      result.margin == Margin::slightly_better || result.margin == Margin::slightly_worse;
  return fmt::format("{}{}", result.margin < Margin::equal ? better : worse,
                     is_slight ? ", perhaps by under 5%" : "");
}

}  // namespace flotilla::bench
