// Judges a layout from plain rectangles. It shares the engine's data types and none of its logic.
#pragma once

#include <cstdint>
#include <flotilla/layout.hpp>
#include <flotilla/problem.hpp>
#include <string>
#include <vector>

#include "verify/model/score.hpp"

namespace flotilla::verify {

/// Which optional parts of a layout were given, and so are judged. Ours give all of them.
struct Claims {
  bool style_rank = true;
  bool boxes = true;
};

struct Verdict {
  /// The first rule broken: "words", "floats", "style", "containment", "order", "overlap", "step",
  /// "range", "box", "notes", "cost", "style-rank" or "rebreak". Empty if the layout passes.
  std::string rule;
  std::string fault;  ///< a sentence that names the line or float, such as "float 2 overlaps ..."

  /// Recomputed, once the layout is known to be allowed.
  CostByCause cost;
  std::int32_t style_rank = 0;
  std::vector<Cost> float_distances;
  std::vector<std::int32_t> reference_lines;  ///< for each float, the line that holds its `ref`
  Layout retraced;                            ///< the layout with its true boxes, cost and rank

  [[nodiscard]] bool ok() const { return rule.empty(); }
};

/// Is `layout` allowed, and is its cost what it claims? `problem` must be valid; `layout` may hold
/// any values at all.
Verdict check(const Problem& problem, const Layout& layout, Claims claims = {});

}  // namespace flotilla::verify
