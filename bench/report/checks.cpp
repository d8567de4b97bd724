#include "bench/report/checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/phrases.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

std::string tell_of_shortfalls(const std::vector<const Result*>& runs) {
  std::size_t stopped = 0;
  std::size_t given_up = 0;
  std::size_t beyond = 0;
  for (const Result* run : runs) {
    if (!run->finished())
      ++(run->unsupported ? beyond : run->stopped_by == Stop::none ? given_up : stopped);
  }
  const std::string all = counted(runs.size(), "run");
  std::string text;
  if (stopped > 0) text += fmt::format(" {} of {} reached a limit.", format_count(stopped), all);
  if (given_up > 0)
    text += fmt::format(" In {} of {}, the solver gave up.", format_count(given_up), all);
  if (beyond > 0) {
    text += fmt::format(
        " In {} of {}, the problem was unsupported; --only changes problems to fit a part of the "
        "model.",
        format_count(beyond), all);
  }
  return text;
}

}  // namespace

std::size_t count_unchecked(const Grid& grid) {
  std::size_t unchecked = 0;
  for (const Row& row : grid.rows) {
    for (const auto& [name, cell] : row.cells) unchecked += cell.claim == ClaimState::unchecked;
  }
  return unchecked;
}

std::string tell_of_checks(const Grid& grid, std::size_t faults) {
  const std::vector<const Result*> runs = grid.runs();
  const std::size_t unchecked = count_unchecked(grid);
  const std::string open =
      unchecked == 0 ? ""
                     : fmt::format(
                           " {} of an optimum or a bound {} unchecked, since no search of "
                           "ours got that far within the limits.",
                           counted(unchecked, "claim"), unchecked == 1 ? "is" : "are");
  if (faults > 0) return counted(faults, "check") + " failed." + open;
  const auto layouts = std::ranges::count_if(runs, &Result::has_layout);
  const auto agreed = std::ranges::count_if(grid.rows, [](const Row& row) {
    return std::ranges::count_if(row.cells, [](auto& one) { return one.second.run->proved(); }) > 1;
  });
  std::string text = fmt::format("{}: the independent checker passed {}",
                                 unchecked > 0 ? "No check failed" : "All checks held",
                                 counted(layouts, "layout"));
  if (agreed == std::ssize(grid.rows)) {
    text += ", and the exact algorithms agree on " + share_of(agreed, agreed);
  } else if (agreed > 0) {
    text += fmt::format(", and the exact algorithms agree wherever two finished ({})",
                        counted(agreed, "document"));
  }
  return text + "." + open + tell_of_shortfalls(runs);
}

}  // namespace flotilla::bench
