#include "bench/results/cross_check.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace flotilla::bench {
namespace {

using Faults = std::vector<std::string>;

/// What is wrong with the run, in words that follow its name; or nothing.
std::string fault_of(const Row& row, const Result& run) {
  if (!run.failure.empty()) return "failed: " + run.failure;
  if (const Claim claim = test_claim(row, run); claim.state == ClaimState::refuted) {
    return claim.refutation + ".";
  }
  const auto ours = our_algorithm(run);
  if (ours && ours->exact && !run.proved() && run.stopped_by == Stop::none) {
    return "reached no limit, yet proved no optimum.";
  }
  if (const auto fault =
          row.known ? corpora::contradiction(*row.known, finding_of(run)) : std::nullopt) {
    return *fault + ".";
  }
  if (row.reference && run.has_layout() && run.cost < row.reference->lower_bound) {
    return fmt::format("found cost {}, under our own search's lower bound of {}.", *run.cost,
                       row.reference->lower_bound);
  }
  return "";
}

void check_repeats(const Cell& cell, Faults& faults) {
  const Result& first = *cell.run;
  if (!first.finished() || first.outside()) return;
  const auto other = std::ranges::find_if(cell.repeats, [&](const Result* run) {
    // An anytime search may have its proof in hand when a limit stops it.
    const bool both_ended = first.stopped_by == Stop::none && run->stopped_by == Stop::none;
    return both_ended && (run->cost != first.cost || run->stats.expands != first.stats.expands);
  });
  if (other == cell.repeats.end()) return;
  faults.push_back(fmt::format("{} differs from repeat {} in its cost or its expansions.",
                               describe((*other)->key()), first.repeat));
}

}  // namespace

std::vector<std::string> cross_check(const Grid& grid) {
  Faults faults;
  for (const Row& row : grid.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      for (const Result* run : cell.repeats) {
        const std::string fault = fault_of(row, *run);
        if (!fault.empty()) faults.push_back(describe(run->key()) + " " + fault);
      }
      check_repeats(cell, faults);
    }
  }
  return faults;
}

}  // namespace flotilla::bench
