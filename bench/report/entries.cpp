#include "bench/report/entries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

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

Entry stop_entry(const Result& run) {
  return {.text = describe_stop(run), .tone = run.failure.empty() ? Tone::faint : Tone::bad};
}

Entry time_entry(const Cell* cell) {
  if (cell == nullptr) return blank_entry();
  if (!cell->run->finished()) return stop_entry(*cell->run);
  Entry entry = seconds_entry(cell->seconds);
  if (cell->repeats.size() > 1 && cell->seconds > 0) {
    entry.text += fmt::format(" ±{:.0f}%", 50 * (cell->slowest - cell->fastest) / cell->seconds);
  }
  return entry;
}

Entry least_cost_entry(const Row& row) {
  if (!row.best_cost) return blank_entry();
  Entry entry = count_entry(*row.best_cost);
  if (!row.proved) entry.text.insert(0, "≤ ");
  return entry;
}

Entry cost_ratio_entry(const Row& row, const Cell* cell) {
  if (cell == nullptr || !cell->run->has_layout()) return blank_entry();
  const auto ratio = row.cost_ratio(*cell);
  if (!ratio) return {fmt::format("{} over 0", format_count(*cell->run->cost))};
  const std::string figure = *ratio == 1 ? "1" : fmt::format("{:.2f}", *ratio);
  return {row.proved ? figure : "≥ " + figure, ratio};
}

std::string outcome_of(const Cell& cell) {
  const bool refuted = cell.claim == ClaimState::refuted && cell.run->failure.empty();
  return refuted ? "refuted" : describe_outcome(*cell.run);
}

std::string_view describe(ClaimState state) {
  constexpr std::array names{"", "certified", "confirmed", "claimed", "unchecked", "refuted"};
  return names.at(static_cast<std::size_t>(state));
}

std::string spread_key(const Grid& grid) {
  const bool repeated = std::ranges::any_of(grid.rows, [](const Row& row) {
    return std::ranges::any_of(row.cells,
                               [](auto& cell) { return cell.second.repeats.size() > 1; });
  });
  return repeated ? " A time is the median of the repeats, ± half their range." : "";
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
