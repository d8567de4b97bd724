#include "bench/report/entries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "bench/report/phrases.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

/// The limit that the run reached, as "> 5 s", or else its outcome.
std::string describe_stop(const Result& run) {
  std::string outcome = describe_outcome(run);
  if (outcome == "time limit" && run.limits.seconds > 0) {
    return fmt::format("> {} s", run.limits.seconds);
  }
  if (outcome == "memory limit" && run.limits.bytes > 0) {
    return "> " + format_bytes(run.limits.bytes);
  }
  return outcome;
}

}  // namespace

Entry blank_entry() { return {.text = "–", .tone = Tone::faint}; }

Entry count_entry(std::uint64_t count) { return {format_count(count), static_cast<double>(count)}; }

Entry seconds_entry(double seconds) { return {format_seconds(seconds), seconds}; }

Entry bytes_entry(std::uint64_t bytes) { return {format_bytes(bytes), static_cast<double>(bytes)}; }

Entry excess_entry(const std::optional<double>& ratio) {
  if (!ratio) return blank_entry();
  const double percent = (*ratio - 1) * 100;
  if (percent == 0) return {"0", percent};
  return {percent < 0.1 ? "< 0.1%" : format_change(*ratio), percent};
}

Entry mean_excess_entry(const Standing& one) {
  Entry entry = excess_entry(one.mean_ratio);
  if (one.mean_ratio && one.layouts < one.runs) {
    entry.text += fmt::format(" (on {} of {})", format_count(one.layouts), format_count(one.runs));
    entry.tone = Tone::faint;
  }
  return entry;
}

Entry at_least_if(bool is_bound, Entry entry) {
  if (is_bound && entry.number) entry.text.insert(0, "≥ ");
  return entry;
}

Entry share_entry(std::size_t part, std::size_t whole) {
  return {fmt::format("{} of {}", format_count(part), format_count(whole)),
          static_cast<double>(part)};
}

Entry mean_cost_entry(const Cell* cell) {
  if (cell == nullptr || !cell->has_layout()) return blank_entry();
  if (!cell->cost_varies) return count_entry(*cell->least_cost);
  return {format_figure(cell->mean_cost) + " ± " + format_figure(standard_deviation(cell->costs)),
          cell->mean_cost};
}

void add_estimate_headings(Table& table, const std::string& title, const std::string& group) {
  for (const std::string& each : {title, std::string("Low"), std::string("High")}) {
    table.headings.push_back({.title = each, .group = group});
  }
}

void add_estimate(std::vector<Entry>& entries, const Estimate& estimate,
                  std::string (*format)(double)) {
  entries.push_back({format(estimate.value), estimate.value});
  for (const double end : {estimate.low, estimate.high}) {
    entries.push_back(estimate.has_interval() ? Entry{format(end), end, Tone::faint}
                                              : blank_entry());
  }
}

void add_ratio(std::vector<Entry>& entries, const Ratio& ratio) {
  if (ratio.problems > 0) return add_estimate(entries, ratio, format_ratio);
  entries.insert(entries.end(), 3, blank_entry());
}

Entry stop_entry(const Result& run) {
  return {.text = describe_stop(run), .tone = run.failure.empty() ? Tone::faint : Tone::bad};
}

Entry with_exceptions(Entry entry, const Cell& cell) {
  if (const std::string others = exceptions_in(cell); !others.empty())
    entry.text += " (" + others + ")";
  return entry;
}

Entry time_entry(const Cell* cell) {
  if (cell == nullptr) return blank_entry();
  Entry entry = cell->run->finished() ? seconds_entry(cell->seconds) : stop_entry(*cell->run);
  if (entry.number && cell->alike.size() > 1 && cell->seconds > 0) {
    entry.text += fmt::format(" ±{:.0f}%", 50 * (cell->slowest - cell->fastest) / cell->seconds);
  }
  return with_exceptions(entry, *cell);
}

Entry least_cost_entry(const Row& row) {
  if (!row.best_cost) return blank_entry();
  Entry entry = count_entry(*row.best_cost);
  if (!row.proved) entry.text.insert(0, "≤ ");
  return entry;
}

Entry cost_ratio_entry(const Row& row, const Cell* cell) {
  if (cell == nullptr || !cell->has_layout()) return blank_entry();
  const auto ratio = row.cost_ratio(*cell);
  if (!ratio) return {fmt::format("{} over 0", mean_cost_entry(cell).text)};
  const std::string figure = *ratio == 1 ? "1" : fmt::format("{:.2f}", *ratio);
  return {row.proved ? figure : "≥ " + figure, ratio};
}

std::string outcome_of(const Cell& cell) {
  const bool refuted = cell.claim == ClaimState::refuted && cell.run->failure.empty();
  return refuted ? "refuted" : describe_outcome(*cell.run);
}

std::string exceptions_in(const Cell& cell) {
  std::map<std::string, std::size_t> outcomes;
  for (const Result* run : cell.repeats) ++outcomes[describe_outcome(*run)];
  outcomes.erase(describe_outcome(*cell.run));
  std::vector<std::string> parts;
  parts.reserve(outcomes.size());
  for (const auto& [outcome, count] : outcomes) {
    parts.push_back(fmt::format("{} of {} {}{}", count, cell.repeats.size(),
                                outcome.ends_with("limit") ? "at the " : "", outcome));
  }
  return join(parts, ", ");
}

std::string outcomes_of(const Cell& cell) {
  const std::string exceptions = exceptions_in(cell);
  return exceptions.empty() ? outcome_of(cell) : outcome_of(cell) + "; " + exceptions;
}

std::string_view describe(ClaimState state) {
  constexpr std::array names{"", "certified", "confirmed", "claimed", "unchecked", "refuted"};
  return names.at(static_cast<std::size_t>(state));
}

std::string spread_key(const Grid& grid) {
  const std::vector<const Cell*> cells = grid.cells();
  if (std::ranges::all_of(cells, [](const Cell* cell) { return cell->repeats.size() == 1; }))
    return "";
  std::string times = " A time is the median of the repeats that ended alike, ± half their range.";
  if (std::ranges::none_of(cells, &Cell::cost_varies)) return times;
  return times + " A cost is their mean, ± their standard deviation.";
}

std::string synthetic_notice(const Grid& grid) {
  std::vector<std::string> names;
  for (const Row& row : grid.rows) {
    if (row.problem.synthetic) names.push_back(row.problem.name);
  }
  if (names.empty()) return "";
  if (names.size() == grid.rows.size()) return " Every document is synthetic.";
  return fmt::format(" Synthetic documents: {}.", list_in_words(names));
}

}  // namespace flotilla::bench
