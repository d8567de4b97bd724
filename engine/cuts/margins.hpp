// How far above the incumbent a cut's threshold has to be, if its ghost is not to beat the
// incumbent later on. This is a guess: one that is too low costs a second search, and no more.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/cuts/incumbent.hpp"
#include "engine/run/workers.hpp"

namespace flotilla::engine {

struct CutEstimate {
  Cost margin = 0;
  std::int32_t ghost_rows = 0;  ///< for how many rows after the cut its ghost lands
};

using CutEstimates = std::vector<std::optional<CutEstimate>>;

class Margins {
 public:
  /// `relaxed` must cover the whole text.
  Margins(const Document& document, const Rows& rows, const RelaxedBound& relaxed,
          const Trace& incumbent, Budget& budget);

  /// For a cut at the marker of each of `rows`, which are in order. There is none where the margin
  /// would be too wide to help.
  [[nodiscard]] CutEstimates at(std::span<const std::int32_t> rows, Workers& workers) const;

 private:
  /// No cut is tried before `next_hope`, which this may raise.
  [[nodiscard]] std::optional<CutEstimate> at(std::int32_t row, std::int32_t& next_hope) const;
  [[nodiscard]] Cost gain_by_early_floats(std::int32_t start) const;
  [[nodiscard]] CutEstimate gain_by_drifting(std::int32_t start) const;

  const Document& document_;
  const Rows& rows_;
  const RelaxedBound& relaxed_;
  const Trace& incumbent_;
  const Budget& budget_;
  Cost spare_;
  Cost most_gain_;
  Buffer<Cost> gain_by_landing_;
};

}  // namespace flotilla::engine
