// One run of the wavefront through a leg, which can be left and taken up again.
#pragma once

#include <memory>
#include <span>

#include "engine/cuts/leg.hpp"
#include "engine/search/wavefront.hpp"

namespace flotilla::engine {

/// What all the legs of a proof share.
struct Ground {
  const Document& document;
  const Ruler& ruler;
  Workshop& shop;
  /// Without ghosts nothing is proved, but layouts near the guide are still searched.
  bool has_ghosts;
  bool is_extended = ExtendedModel::is_needed_for(document.problem);
};

class LegRun {
 public:
  /// Runs `entries` of `leg.in`, and its ghost if `with_ghost`, to below `leg.out.ghost`.
  static std::unique_ptr<LegRun> start(const Ground& ground, Leg& leg, const Leg& next,
                                       std::span<const Crossing::Index> entries, bool with_ghost);
  virtual ~LegRun() = default;

  /// Runs a diagonal, and adds to `stats`. At the end it adds to `leg.out`, and returns false.
  virtual bool advance(Stats& stats) = 0;
  [[nodiscard]] virtual std::uint64_t expands_left() const = 0;
};

}  // namespace flotilla::engine
