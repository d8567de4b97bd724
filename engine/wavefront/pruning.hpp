// The judge of an exact wavefront: it drops what a bound shows cannot beat a given merit.
#pragma once

#include "engine/bounds/stretch_bound.hpp"
#include "engine/model/models.hpp"
#include "engine/wavefront/block_run.hpp"
#include "engine/wavefront/ceiling.hpp"

namespace flotilla::engine {

class Pruning {
 public:
  static constexpr bool bundles = true;

  Pruning(const StretchBound& bound, Merit to_beat) : bound_(bound), ceiling_(to_beat) {}

  [[nodiscard]] Cost ceiling(std::int32_t rank) const { return ceiling_.at(rank); }
  [[nodiscard]] Cost headroom(const State& state) const {
    return ceiling(state.rank) - bound_.quickly(state);
  }
  [[nodiscard]] Cost headroom_for_float(const State& state) const {
    return ceiling(state.rank) - bound_.after_float(state);
  }
  [[nodiscard]] Cost score(const State& state, std::int32_t rank, bool /*is_optional*/) const {
    const Cost least = bound_.fully(state, Stands::here);
    return least < ceiling(rank) ? least : unbounded;
  }
  [[nodiscard]] Cost score_of_bundle(const State& state) const {
    return bound_.fully(state, Stands::here_or_lower);
  }

 private:
  const StretchBound& bound_;
  Ceiling ceiling_;
};

// Each is compiled once, in a file of its own.
extern template class BlockRun<CoreModel, Pruning>;
extern template class BlockRun<ExtendedModel, Pruning>;

}  // namespace flotilla::engine
