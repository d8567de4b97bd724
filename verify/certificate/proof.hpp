// Proves that no layout beats a score, by one search of verify/model that cuts keep short. It
// trusts nothing in the cuts: bad ones can only make it slow, or leave it unproved.
#pragma once

#include <cstdint>
#include <flotilla/solve.hpp>
#include <functional>
#include <optional>
#include <span>

#include "verify/model/score.hpp"

namespace flotilla::verify {

struct Proof {
  enum class Outcome : std::uint8_t {
    proved,
    refuted,   ///< a layout has `reached`
    unproved,  ///< one that the cuts gave up might have `reached`
    stopped,
  };
  Outcome outcome = Outcome::proved;
  Score reached;
  Stop stopped_by = Stop::none;
  Stats stats;
};

/// The index of the first cut that does not open a paragraph after the last cut's, or that is in a
/// problem which cannot be cut.
std::optional<std::size_t> first_misplaced(const Problem& problem, std::span<const Cut> cuts);

/// `problem` must be valid. Throws std::invalid_argument if a cut is misplaced, or its surcharges
/// fall. Of `limits` it reads the three limits and `cancel`. `on_progress` is told the share of the
/// text that is done.
Proof prove(const Problem& problem, Score target, std::span<const Cut> cuts, const Options& limits,
            const std::function<void(double)>& on_progress = {});

}  // namespace flotilla::verify
