#include "verify/properties/ceiling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "engine/problem/cost_ceiling.hpp"
#include "verify/cases/dice.hpp"
#include "verify/cases/problem_edits.hpp"
#include "verify/model/walk.hpp"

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

std::string try_wasteful_walks(const Problem& problem) {
  const engine::CostCeiling ceiling = engine::cost_ceiling(problem);
  const Steps steps(problem);
  Dice dice(problem.floats.size(), word_count(problem));
  for (const Step::Kind preferred : {Step::Kind::place_line, Step::Kind::place_float}) {
    const Walk walk = wasteful_walk(steps, preferred, dice);
    const std::int64_t columns = steps.canvas.column_of(walk.point().cursor);
    const CostByCause& cost = walk.cost();
    // The allowance for fixed penalties would hide a fault in the rest.
    if (static_cast<double>(columns) > ceiling.columns ||
        static_cast<double>(cost.distance) > ceiling.distances ||
        static_cast<double>(cost.total()) > ceiling.total()) {
      return fmt::format(
          "a layout has {} columns, distances of {} and a cost of {}, but their ceilings are {}, "
          "{} and {}",
          columns, cost.distance, cost.total(), ceiling.columns, ceiling.distances,
          ceiling.total());
    }
  }
  return {};
}

}  // namespace

std::string costs_stay_under_ceiling(Subject& subject) {
  std::string wrong = try_wasteful_walks(subject.problem);
  // The generators' pages are too narrow for what a break skips to show.
  Problem broken = subject.problem;
  broken.rules.page_columns = limits::page_columns;
  for (Paragraph& paragraph : broken.paragraphs) paragraph.break_before = Break::page;
  return wrong.empty() && is_valid(broken) ? try_wasteful_walks(broken) : wrong;
}

}  // namespace flotilla::verify
