// Table entries that several tables share.
#pragma once

#include <cstdint>
#include <string>

#include "bench/report/table.hpp"
#include "bench/results/grid.hpp"
#include "bench/scores/ratios.hpp"
#include "bench/scores/standings.hpp"

namespace flotilla::bench {

inline const Heading document_heading{"Document", Content::name};
inline const Heading algorithm_heading{"Algorithm", Content::name};

Entry blank_entry();
Entry count_entry(std::uint64_t count);
Entry seconds_entry(double seconds);
Entry bytes_entry(std::uint64_t bytes);
/// How far a ratio is above 1, in percent.
Entry excess_entry(const std::optional<double>& ratio);
/// The mean extra cost. Giving up on the hard documents flatters it, so it says if any are missing.
Entry mean_excess_entry(const Standing& one);
/// With ≥ before it, if it is only a bound.
Entry at_least_if(bool is_bound, Entry entry);
/// "2 of 4".
Entry share_entry(std::size_t part, std::size_t whole);
/// The mean, and its standard deviation if it varies. `cell` may be null.
Entry mean_cost_entry(const Cell* cell);
/// An estimate and the ends of its interval, under three headings.
void add_estimate_headings(Table& table, const std::string& title, const std::string& group);
void add_estimate(std::vector<Entry>& entries, const Estimate& estimate,
                  std::string (*format)(double));
void add_ratio(std::vector<Entry>& entries, const Ratio& ratio);
/// What stopped a run that did not finish.
Entry stop_entry(const Result& run);
/// With `exceptions_in` the cell after it.
Entry with_exceptions(Entry entry, const Cell& cell);
/// The median time and its spread, or what stopped the run. `cell` may be null.
Entry time_entry(const Cell* cell);
/// With ≤ unless it is proved.
Entry least_cost_entry(const Row& row);
/// The cost over the row's best. `cell` may be null.
Entry cost_ratio_entry(const Row& row, const Cell* cell);

/// "refuted" if the claim was, and else as `describe_outcome`.
std::string outcome_of(const Cell& cell);
/// Such as "2 of 4 failed", if some repeats ended otherwise than the one that speaks for them.
std::string exceptions_in(const Cell& cell);
/// Both together.
std::string outcomes_of(const Cell& cell);
std::string_view describe(ClaimState state);

/// Sentences for a caption, each after a space, or "" where they would not apply.
std::string spread_key(const Grid& grid);
std::string synthetic_notice(const Grid& grid);

}  // namespace flotilla::bench
