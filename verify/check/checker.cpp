#include "verify/check/checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/check/rectangles.hpp"
#include "verify/check/retrace.hpp"
#include "verify/model/rebreak.hpp"

namespace flotilla::verify {
namespace {

std::string describe(const Box& box) {
  return fmt::format("{} x {} at ({}, {})", box.width, box.height, box.x, box.y);
}

template <class Placed>
void check_boxes(const char* kind, const std::vector<Placed>& given,
                 const std::vector<Placed>& found) {
  for (std::size_t index = 0; index < given.size(); ++index) {
    if (given[index].box == found[index].box) continue;
    throw BrokenRule{"box", fmt::format("{} {} has the box {}, which should be {}", kind, index,
                                        describe(given[index].box), describe(found[index].box))};
  }
}

void check_claim(const char* rule, const char* what, Cost claimed, Cost found) {
  if (claimed == found) return;
  throw BrokenRule{rule,
                   fmt::format("the layout claims {} of {}, but has {}", what, claimed, found)};
}

void check_notes(const std::vector<PlacedNoteLine>& given,
                 const std::vector<PlacedNoteLine>& found) {
  check_claim("notes", "a count of note lines", std::ssize(given), std::ssize(found));
  const auto [wrong, right] = std::ranges::mismatch(given, found);
  if (wrong == given.end()) return;
  throw BrokenRule{
      "notes",
      fmt::format("note line {} stands at column {}, top {}, but belongs at column {}, top {}",
                  wrong - given.begin(), wrong->column, wrong->top, right->column, right->top)};
}

void check_rebroken(const Steps& steps, const Walk& walk, const Rebroken& rebroken) {
  if (!steps.problem.rules.rebreak) {
    throw BrokenRule{"rebreak", "the layout is rebroken, and the problem does not ask for that"};
  }
  check_claim("rebreak", "a count of rebroken lines", std::ssize(rebroken.words),
              std::ssize(walk.layout().lines));
  const auto [price, refused] = Rebreaker(steps, walk).quote(rebroken.words);
  if (refused) {
    throw BrokenRule{"rebreak", fmt::format("line {} cannot take {} words when it is rebroken",
                                            *refused, rebroken.words[*refused])};
  }
  check_claim("rebreak", "a rebroken cost", rebroken.cost, price.cost);
  if (price.cost > walk.layout().cost) {
    throw BrokenRule{"rebreak", fmt::format("rebreaking raises the cost from {} to {}",
                                            walk.layout().cost, price.cost)};
  }
}

}  // namespace

Verdict check(const Problem& problem, const Layout& layout, Claims claims) {
  const Steps steps(problem);
  Verdict verdict;
  try {
    check_rectangles(steps, layout);
    const Walk walk = retrace(steps, layout);
    verdict.cost = walk.cost();
    verdict.style_rank = walk.layout().style_rank;
    verdict.float_distances = walk.distances();
    verdict.reference_lines = walk.index().reference_lines;
    verdict.retraced = walk.layout();

    if (claims.boxes) {
      check_boxes("line", layout.lines, walk.layout().lines);
      check_boxes("float", layout.floats, walk.layout().floats);
    }
    check_notes(layout.note_lines, walk.layout().note_lines);
    check_claim("cost", "a cost", layout.cost, verdict.cost.total());
    if (claims.style_rank) {
      check_claim("style-rank", "a style rank", layout.style_rank, verdict.style_rank);
    }
    if (layout.rebroken) check_rebroken(steps, walk, *layout.rebroken);
    verdict.retraced.rebroken = layout.rebroken;
  } catch (const BrokenRule& broken) {
    verdict.rule = broken.rule;
    verdict.fault = broken.fault;
  } catch (const std::overflow_error& overflow) {
    verdict = {.rule = "cost", .fault = overflow.what()};
  }
  return verdict;
}

}  // namespace flotilla::verify
