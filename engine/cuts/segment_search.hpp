// One run of the wavefront through a segment, which can be left and taken up again.
#pragma once

#include <memory>
#include <span>

#include "engine/cuts/segment.hpp"
#include "engine/wavefront/wavefront.hpp"

namespace flotilla::engine {

/// What all the segments of a proof share.
struct ProofContext {
  const BoundedDocument& document;
  const Rows& rows;
  Resources& resources;
  /// Without ghosts nothing is proved, but layouts near the incumbent are still searched.
  bool has_ghosts;
  AnyModel model = model_for(document);
};

class SegmentSearch {
 public:
  /// Runs `entries` of `segment.in`, and its ghost if `with_ghost`, to below `segment.out.ghost`.
  static std::unique_ptr<SegmentSearch> start(const ProofContext& context, Segment& segment,
                                              const Segment& next,
                                              std::span<const Cutset::Index> entries,
                                              bool with_ghost);
  virtual ~SegmentSearch() = default;

  /// Runs a diagonal, and adds to `stats`. At the end it adds to `segment.out`, and returns false.
  virtual bool advance(Counts& stats) = 0;
  [[nodiscard]] virtual std::uint64_t effort_left() const = 0;
};

}  // namespace flotilla::engine
