// A document with the tables of the paper's bounds, which the searches read and the models do not.
#pragma once

#include "engine/bounds/parted.hpp"
#include "engine/model/document.hpp"

namespace flotilla::engine {

struct BoundedDocument : Document {
  BoundedDocument(const Problem& source, Budget& budget)
      : Document(source, budget),
        fluid(source, text, shapes, budget),
        bounds(source, text, fluid, shapes, budget) {}

  [[nodiscard]] Cost r(const State& state) const { return state.cost + bounds.to_come(state); }

  Fluid fluid;
  Bounds bounds;
};

}  // namespace flotilla::engine
