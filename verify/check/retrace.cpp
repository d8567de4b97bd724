#include "verify/check/retrace.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/check/rectangles.hpp"

namespace flotilla::verify {
namespace {

[[noreturn]] void refuse(const char* kind, std::size_t index, const std::string& cause) {
  throw BrokenRule{"step", fmt::format("{} {} {}", kind, index, cause)};
}

/// The first step that places the same thing as `placed`, which must then stand in the same place.
template <class Placed, class Same>
const Step& step_for(const Canvas& canvas, const Walk& walk, const char* kind, std::size_t index,
                     const Placed& placed, const Same& same) {
  const auto& options = walk.options();
  if (placed.after_short_column && std::ranges::none_of(options, &Step::after_short_column)) {
    refuse(kind, index, "follows a short column, but that column may not be ended there");
  }
  const auto step = std::ranges::find_if(options, [&](const Step& each) {
    return each.after_short_column == placed.after_short_column && same(each);
  });
  const Position top = canvas.at(placed.column, placed.top);
  if (step == options.end()) {
    refuse(
        kind, index,
        fmt::format("stands at {}, but the next line would not be in its way, and so comes first",
                    describe_position(canvas, top)));
  }
  if (step->top != top) {
    refuse(kind, index,
           fmt::format("stands at {}, but from the cursor it first fits at {}",
                       describe_position(canvas, top), describe_position(canvas, step->top)));
  }
  return *step;
}

void check_last_page(const Step& step, const char* kind, std::size_t index) {
  if (!step.leaves_last_page) return;
  refuse(kind, index, "leaves a page on which a column was ended for balance");
}

const Step& line_step(const Steps& steps, const Walk& walk, const Layout& layout) {
  const std::size_t index = walk.layout().lines.size();
  const PlacedLine& line = layout.lines[index];
  if (const Point& point = walk.point(); point.floats < steps.ranges.due(point.word)) {
    throw BrokenRule{"range", fmt::format("float {} is too late: it is due before line {}",
                                          point.floats, index)};
  }
  const auto is_line = [](const Step& step) { return step.kind == Step::Kind::place_line; };
  const Step& full = step_for(steps.canvas, walk, "line", index, line, is_line);
  const auto step = std::ranges::find_if(walk.options(), [&](const Step& each) {
    return is_line(each) && each.after_short_column == full.after_short_column &&
           each.words == line.words;
  });
  if (step == walk.options().end()) {
    refuse("line", index,
           fmt::format("takes {} words, but the longest run that fits there has {}", line.words,
                       full.words));
  }
  check_last_page(*step, "line", index);
  if (step->forbidden) refuse("line", index - 1, "is lone, which no_lone_lines forbids");
  return *step;
}

const Step& float_step(const Steps& steps, const Walk& walk, const Layout& layout) {
  const std::size_t index = walk.point().floats;
  const PlacedFloat& placed = layout.floats[index];
  if (walk.point().floats >= steps.ranges.allowed(walk.point().word)) {
    throw BrokenRule{"range", fmt::format("float {} is too early: {} words must come before it",
                                          index, steps.problem.floats[index].earliest)};
  }
  if (steps.ranges.closed(walk.point().word)) {
    throw BrokenRule{"range", fmt::format("float {} stands before line {}, where no float may",
                                          index, walk.layout().lines.size())};
  }
  const Step& found = step_for(steps.canvas, walk, "float", index, placed, [&](const Step& step) {
    return step.kind == Step::Kind::place_float && step.alternative == placed.size &&
           styles_of(steps.problem.floats[index], placed.size)[step.style_index] == placed.style;
  });
  check_last_page(found, "float", index);
  return found;
}

/// A line leaves the cursor below its top, so a float level with it or above it came first.
bool float_is_next(const Walk& walk, const Layout& layout) {
  const std::size_t floats = walk.layout().floats.size();
  const std::size_t lines = walk.layout().lines.size();
  if (floats == layout.floats.size() || lines == layout.lines.size()) {
    return floats < layout.floats.size();
  }
  return std::pair(layout.floats[floats].column, layout.floats[floats].top) <=
         std::pair(layout.lines[lines].column, layout.lines[lines].top);
}

}  // namespace

Walk retrace(const Steps& steps, const Layout& layout) {
  Walk walk(steps);
  while (!walk.complete()) {
    if (const std::int32_t slot = walk.point().word; steps.text.is_fork(slot)) {
      const std::int32_t paragraph = steps.text.passage_at(slot).paragraph_index;
      walk.take(walk.options()[layout.wordings.empty() ? 0 : layout.wordings[paragraph]]);
    } else {
      walk.take(float_is_next(walk, layout) ? float_step(steps, walk, layout)
                                            : line_step(steps, walk, layout));
    }
  }
  return walk;
}

}  // namespace flotilla::verify
