#include "verify/properties/ceiling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "engine/problem/cost_ceiling.hpp"
#include "verify/model/walk.hpp"
#include "verify/properties/dice.hpp"

namespace flotilla::verify {
namespace {

/// Takes the steps that go furthest, and either all the lines that it can first or all the floats.
Walk wasteful_walk(const Steps& steps, Step::Kind preferred, Dice& dice) {
  Walk walk(steps);
  while (!walk.complete() && !walk.options().empty()) {
    const auto waste = [&](const Step& step) {
      return std::tuple(step.kind == preferred, step.to.cursor, step.penalty());
    };
    const std::vector<Step>& options = walk.options();
    const Step step = dice.one_in(8) ? options[dice.between(0, std::ssize(options) - 1)]
                                     : std::ranges::max(options, {}, waste);
    if (step.leaves_last_page) break;
    walk.take(step);
  }
  return walk;
}

}  // namespace

std::string costs_stay_under_ceiling(Subject& subject) {
  const Problem& problem = subject.problem;
  const engine::CostCeiling ceiling = engine::cost_ceiling(problem);
  const Steps steps(problem);
  Dice dice(problem.floats.size(), word_count(problem));
  for (const Step::Kind preferred : {Step::Kind::place_line, Step::Kind::place_float}) {
    const CostByCause cost = wasteful_walk(steps, preferred, dice).cost();
    // The allowance for fixed penalties would hide a fault in the distances' share.
    if (static_cast<double>(cost.distance) > ceiling.distances ||
        static_cast<double>(cost.total()) > ceiling.total()) {
      return fmt::format(
          "a layout costs {}, with {} for distances, but their ceilings are {} and {}",
          cost.total(), cost.distance, ceiling.total(), ceiling.distances);
    }
  }
  return {};
}

}  // namespace flotilla::verify
