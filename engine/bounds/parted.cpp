#include "engine/bounds/parted.hpp"

#include "engine/model/canvas/distance.hpp"

namespace flotilla::engine {

// Both bounds need distance to grow along the columns, and LBW needs a float to pay from its top.
Bounds::Bounds(const Problem& problem, const Text& text, const Fluid& fluid, const Shapes& shapes,
               Budget& budget)
    : text_(text),
      fluid_(fluid),
      canvas_(problem),
      references_(budget),
      least_height_(budget),
      use_lbw_(fluid.is_measured() && measures_between_tops(problem.rules)),
      use_lbf_(!problem.rules.straight_distance) {
  for (std::int32_t index = 0; index < shapes.floats(); ++index) {
    least_height_.push_back(std::ranges::min(shapes[index], {}, &Shape::height).height);
    const std::int32_t ref = problem.floats[index].ref;
    if (use_lbw_) references_.push_back({fluid.before(ref + 1), text.passage_of(ref).tallest});
  }
}

}  // namespace flotilla::engine
