// Follows a partial layout back from a cut, through as many segments as it takes to find its
// origin.
#pragma once

#include <vector>

#include "engine/cuts/segment.hpp"

namespace flotilla::engine {

struct Route {
  enum class Origin : std::uint8_t {
    incumbent,  ///< it left the incumbent at the first cut of `first`, so it is a real layout
    ghost,      ///< it landed in `first`
    /// It entered `first` from a search that has been done again since, with a higher threshold.
    outdated,
  };
  struct Entry {
    Piece piece;
    Cost excess;  ///< how much more than the incumbent it had been charged as it entered
  };

  Origin origin;
  std::size_t first;  ///< the segment in which that was found
  /// From the last segment backwards. A ghost's route has none for `first`.
  std::vector<Entry> entries;
};

/// The best route by which segment `last` has reached the incumbent's state at its end.
Route trace_route(const Segments& segments, std::size_t last);

}  // namespace flotilla::engine
