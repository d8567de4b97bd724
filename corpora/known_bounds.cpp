#include "corpora/known_bounds.hpp"

#include <fmt/core.h>

#include "formats/json.hpp"
#include "recorded_bounds.hpp"

namespace flotilla::corpora {

std::optional<KnownBounds> known_bounds(std::string_view digest) {
  static const formats::JsonDocument recorded(embedded::recorded_bounds, "known.json");
  const std::optional<formats::Json> found = recorded.root().find(digest);
  if (!found) return std::nullopt;
  const formats::Json& entry = *found;
  return KnownBounds{entry["cost"].integer(), entry["style_rank"].integer(),
                     entry["lower_bound"].integer(), entry["proved"].boolean(),
                     entry["certified"].boolean()};
}

std::optional<std::string> contradiction(const KnownBounds& known, const Finding& finding) {
  if (finding.proved && finding.cost > known.cost) {
    return fmt::format("calls cost {} optimal, but a layout of cost {} is known", *finding.cost,
                       known.cost);
  }
  if (finding.lower_bound > known.cost) {
    return fmt::format("claims a lower bound of {}, but a layout of cost {} is known",
                       finding.lower_bound, known.cost);
  }
  if (!finding.cost) return std::nullopt;
  const Cost cost = *finding.cost;
  if (cost < known.lower_bound) {
    return fmt::format("found cost {}, under the known lower bound of {}", cost, known.lower_bound);
  }
  if (cost != known.cost || !finding.style_rank) return std::nullopt;
  const std::int64_t rank = *finding.style_rank;
  if (finding.proved && rank > known.style_rank) {
    return fmt::format(
        "calls style rank {} optimal, but a layout of that cost and rank {} is known", rank,
        known.style_rank);
  }
  if (known.proved && rank < known.style_rank) {
    return fmt::format("found style rank {}, under the known optimum of {}", rank,
                       known.style_rank);
  }
  return std::nullopt;
}

}  // namespace flotilla::corpora
