#include "bench/results/claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/results/grid.hpp"

namespace flotilla::bench {
namespace {

/// A layout that the checker has passed.
struct Witness {
  std::optional<Cost> cost;
  std::optional<std::int64_t> style_rank;
  std::string finder;  ///< such as "sweep found"
};

std::string score_of(Cost cost, std::optional<std::int64_t> rank) {
  return fmt::format("cost {}{}", cost, rank ? fmt::format(" and style rank {}", *rank) : "");
}

std::string refutation_by(const Witness& witness, const Result& run) {
  if (!witness.cost) return "";
  const std::string evidence = witness.finder + " " + score_of(*witness.cost, witness.style_rank);
  // Style ranks count only where both report one.
  const bool outranks = witness.style_rank && witness.style_rank < run.style_rank;
  if (run.proved() && (witness.cost < run.cost || (witness.cost == run.cost && outranks))) {
    return fmt::format("calls {} optimal, but {}", score_of(*run.cost, run.style_rank), evidence);
  }
  if (run.lower_bound <= *witness.cost) return "";
  return fmt::format("claims a lower bound of {}, but {}", run.lower_bound, evidence);
}

std::string refutation_of(const Row& row, const Result& run) {
  std::string found;
  if (const Result* best = row.best_run) {
    found = refutation_by({best->cost, best->style_rank,
                           best->algorithm + (best->proved() ? " disagrees, with" : " found")},
                          run);
  }
  if (found.empty() && row.known) {
    // Only the record's layout counts here: a checked layout under its bound refutes the record.
    const corpora::KnownBounds layout{row.known->cost, row.known->style_rank};
    found = corpora::contradiction(layout, finding_of(run)).value_or("");
  }
  if (found.empty() && row.reference) {
    found = refutation_by({row.reference->cost, row.reference->style_rank, "our own search found"},
                          run);
  }
  return found;
}

/// The highest bound that we have from any source but this run's algorithm.
Cost trusted_bound(const Row& row, const Result& run) {
  Cost bound = row.known ? row.known->lower_bound : 0;
  if (row.reference && run.outside()) bound = std::max(bound, row.reference->lower_bound);
  for (const auto& [algorithm, cell] : row.cells) {
    if (cell.run->outside() || without_marks(algorithm) == without_marks(run.algorithm)) continue;
    bound = std::max(bound, cell.lower_bound);
  }
  return bound;
}

}  // namespace

Claim test_claim(const Row& row, const Result& run) {
  if (run.failure.starts_with(verify::refused_failure)) return {ClaimState::refuted};
  if (!run.failure.empty() || (!run.proved() && run.lower_bound == 0)) return {};
  if (std::string refutation = refutation_of(row, run); !refutation.empty()) {
    return {ClaimState::refuted, std::move(refutation)};
  }
  const Cost claimed = run.proved() ? *run.cost : run.lower_bound;
  if ((row.known && row.known->certified && claimed <= row.known->cost) ||
      (row.reference && row.reference->certified && claimed <= row.reference->lower_bound)) {
    return {ClaimState::certified};
  }
  if (claimed <= trusted_bound(row, run)) return {ClaimState::confirmed};
  return {run.outside() ? ClaimState::unchecked : ClaimState::claimed};
}

}  // namespace flotilla::bench
