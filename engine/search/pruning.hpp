// The judge of an exact wavefront: it drops what a bound shows cannot beat a given merit.
#pragma once

#include "engine/search/search.hpp"

namespace flotilla::engine {

template <class Bound>
struct Pruning {
  const Bound& bound;
  Merit to_beat;

  [[nodiscard]] bool is_hopeless(const State& state) const {
    return Merit{bound.quickly(state), state.rank} >= to_beat;
  }
  [[nodiscard]] bool wants_floats(const State& state) const {
    return bound.after_float(state) <= to_beat.cost;
  }
  [[nodiscard]] Cost score(const State& state, std::int32_t rank, bool /*is_optional*/) const {
    const Cost least = bound.fully(state);
    return Merit{least, rank} < to_beat ? least : unbounded;
  }
};

}  // namespace flotilla::engine
