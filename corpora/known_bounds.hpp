// The best that is known of each built-in problem. `scripts/corpus record` keeps it up to date.
#pragma once

#include <cstdint>
#include <flotilla/problem.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace flotilla::corpora {

struct KnownBounds {
  Cost cost = 0;  ///< of the best layout that the checker has passed
  std::int64_t style_rank = 0;
  Cost lower_bound = 0;
  bool proved = false;     ///< a search proved the cost and the style rank optimal
  bool certified = false;  ///< and a certificate of that was checked
};

/// By `formats::problem_digest`, so a problem that an option has changed has none.
std::optional<KnownBounds> known_bounds(std::string_view digest);

/// What a run says of a problem.
struct Finding {
  std::optional<Cost> cost;  ///< if it has a layout
  std::optional<std::int64_t> style_rank;
  Cost lower_bound = 0;
  bool proved = false;
};

/// Why the two cannot both be right, in words that follow the run's name. To improve on a value
/// that was not proved is no contradiction.
std::optional<std::string> contradiction(const KnownBounds& known, const Finding& finding);

}  // namespace flotilla::corpora
