#include "bench/results/cross_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "verify/solvers.hpp"

namespace flotilla::bench {
namespace {

using Faults = std::vector<std::string>;

std::string score_of(const Result& run) {
  return fmt::format("cost {}{}", *run.cost,
                     run.style_rank ? fmt::format(" and style rank {}", *run.style_rank) : "");
}

/// Style ranks count only where both runs report one.
bool beats(const Result& one, const Result& other) {
  if (one.cost != other.cost) return one.cost < other.cost;
  return one.style_rank && other.style_rank && one.style_rank < other.style_rank;
}

const Result* best_layout(const Row& row) {
  const auto score = [](const Result* run) {
    constexpr auto unranked = std::numeric_limits<std::int64_t>::max();
    return std::tuple(*run->cost, run->style_rank.value_or(unranked), !run->proved());
  };
  const Result* best = nullptr;
  for (const auto& [algorithm, cell] : row.cells) {
    for (const Result* run : cell.repeats) {
      if (run->has_layout() && (best == nullptr || score(run) < score(best))) best = run;
    }
  }
  return best;
}

void check_claims(const Result& run, const Result* best, Faults& faults) {
  const std::string name = describe(run.key());
  const auto solver = verify::find_solver(run.algorithm);
  if (!run.failure.empty()) {
    faults.push_back(fmt::format("{} failed: {}", name, run.failure));
  } else if (run.proved() && beats(*best, run)) {
    faults.push_back(fmt::format("{} calls {} optimal, but {} {} {}.", name, score_of(run),
                                 best->algorithm, best->proved() ? "disagrees, with" : "found",
                                 score_of(*best)));
  } else if (best != nullptr && run.lower_bound > *best->cost) {
    faults.push_back(fmt::format("{} claims a lower bound of {}, but {} found {}.", name,
                                 run.lower_bound, best->algorithm, score_of(*best)));
  } else if (solver && solver->exact && !run.proved() && run.stopped_by == Stop::none) {
    faults.push_back(fmt::format("{} reached no limit, yet proved no optimum.", name));
  }
}

void check_against_known(const Result& run, const corpora::KnownBounds& known, Faults& faults) {
  if (!run.failure.empty()) return;
  const corpora::Finding finding{run.cost, run.style_rank, run.lower_bound, run.proved()};
  if (const auto fault = corpora::contradiction(known, finding)) {
    faults.push_back(fmt::format("{} {}.", describe(run.key()), *fault));
  }
}

void check_repeats(const Cell& cell, Faults& faults) {
  const Result& first = *cell.run;
  if (!first.finished() || verify::is_external(first.algorithm)) return;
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
    const Result* best = best_layout(row);
    for (const auto& [algorithm, cell] : row.cells) {
      for (const Result* run : cell.repeats) {
        const std::size_t earlier = faults.size();
        check_claims(*run, best, faults);
        if (row.known && faults.size() == earlier) check_against_known(*run, *row.known, faults);
      }
      check_repeats(cell, faults);
    }
  }
  return faults;
}

}  // namespace flotilla::bench
