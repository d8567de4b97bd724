// The figures that papers on solvers report.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/contest.hpp"
#include "bench/scores/scaling.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Entries = std::vector<Entry>;

void add_estimate_headings(Table& table, const std::string& title, const std::string& group) {
  for (const std::string& each : {title, std::string("Low"), std::string("High")}) {
    table.headings.push_back({.title = each, .group = group});
  }
}

std::string format_exponent(double exponent) { return fmt::format("{:.2f}", exponent); }

/// An interval from two documents can reach absurdly far.
std::string format_ratio(double ratio) {
  if (ratio < 1e-3) return "< 0.001";
  return ratio > 1e6 ? "> 1,000,000" : format_figure(ratio);
}

void add_estimate(Entries& entries, const Estimate& estimate, std::string (*format)(double)) {
  entries.push_back({format(estimate.value), estimate.value});
  for (const double end : {estimate.low, estimate.high}) {
    entries.push_back(estimate.has_interval() ? Entry{format(end), end, Tone::faint}
                                              : blank_entry());
  }
}

void add_ratio(Entries& entries, const Ratio& ratio) {
  if (ratio.problems > 0) return add_estimate(entries, ratio, format_ratio);
  entries.insert(entries.end(), 3, blank_entry());
}

Entry share_entry(std::size_t part, std::size_t whole) {
  return {fmt::format("{} of {}", format_count(part), format_count(whole)),
          static_cast<double>(part)};
}

Entry mean_time_entry(const std::vector<const Row*>& rows, const std::string& algorithm) {
  std::vector<double> times;
  for (const Row* row : rows) {
    const Cell* cell = row->find(algorithm);
    if (cell != nullptr && !cell->run->unsupported) times.push_back(cell->seconds);
  }
  return times.empty() ? blank_entry() : seconds_entry(shifted_geometric_mean(times, time_shift));
}

std::string kind_name(const ProblemFacts& facts) {
  if (!facts.kind.empty()) return facts.kind;
  return facts.synthetic ? "synthetic" : "other";
}

}  // namespace

Table scores_table(const Grid& grid) {
  const std::string horizon = format_seconds(horizon_of(grid));
  Table table{
      "scores",
      "Scores",
      fmt::format(
          "Lower is better. PAR-2 is the mean wall time to a proof, where a run without one counts "
          "as twice {0}. The geometric mean is of the same times, shifted by {1}. The primal "
          "integral is the mean area, up to {0}, under a run's gap to the best cost. The virtual "
          "best takes the best algorithm for each document, the oracles aside.",
          horizon, format_seconds(time_shift)),
      {algorithm_heading,
       {"Proofs"},
       {.title = "PAR-2", .unit = "s"},
       {.title = "Shifted geo. mean", .unit = "s"},
       {.title = "Primal integral", .unit = "s"}}};
  std::vector<Standing> ranked = standings(grid);
  std::erase_if(ranked, [](const Standing& one) { return one.refuted; });
  if (std::ranges::count(ranked, false, &Standing::oracle) > 1) {
    Standing best = virtual_best(grid, ranked);
    best.exact = ranked.front().exact;
    ranked.insert(ranked.begin(), best);
  }
  for (const Standing& one : ranked) {
    Entries entries{{one.algorithm},
                    share_entry(one.proved, one.runs),
                    seconds_entry(one.par2),
                    seconds_entry(one.mean_seconds),
                    seconds_entry(one.primal_integral)};
    if (!one.exact) std::fill_n(entries.begin() + 1, 3, blank_entry());
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table ratios_table(const Grid& grid) {
  Table table{.id = "ratios"};
  const std::vector<Standing> ranked = standings(grid);
  const Standing* leader = leader_of(ranked);
  if (leader == nullptr) return table;
  table.title = "Against " + leader->algorithm;
  table.caption = fmt::format(
      "Each algorithm over {}, as a shifted geometric mean with its 95% confidence interval. "
      "Search time is where both finished, and cost where both have a layout.",
      leader->algorithm);
  if (std::ranges::any_of(ranked, &Standing::outside)) {
    table.caption +=
        " An interval of time also spans what an outside solver may spend on start-up.";
  }
  table.headings = {algorithm_heading, {"Verdict", Content::name}, {"Both finished"}};
  add_estimate_headings(table, "Ratio", "Search time");
  add_estimate_headings(table, "Ratio", "PAR-2 time");
  add_estimate_headings(table, "Ratio", "Cost");
  for (const Standing& other : ranked) {
    if (&other == leader || other.refuted) continue;
    const Contest result = contest(grid, *leader, other);
    constexpr std::array verdicts{"tie", "fewer proofs", "fewer layouts", "dearer", "slower"};
    const bool unranked = other.oracle != leader->oracle || (leader->by_proofs() && !other.exact);
    Entries entries{{other.algorithm},
                    unranked
                        ? Entry{.text = other.oracle ? "oracle" : "inexact", .tone = Tone::faint}
                        : Entry{verdicts.at(static_cast<std::size_t>(result.lead))},
                    count_entry(result.time.problems)};
    add_ratio(entries, result.time);
    add_ratio(entries, other.exact && leader->exact ? result.penalised : Ratio{});
    add_ratio(entries, result.cost);
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table claims_table(const Grid& grid) {
  Table table{
      "claims",
      "Claims",
      "Each optimum or lower bound that an algorithm gave. Certified: a checked certificate bears "
      "it out. Confirmed: another search of ours does, here or on record. Claimed: it is our own, "
      "with no second witness. Unchecked: our search stopped short of it. Refuted: a better layout "
      "exists, or the checker refuses its own.",
      {algorithm_heading, {"Certified"}, {"Confirmed"}, {"Claimed"}, {"Unchecked"}, {"Refuted"}}};
  for (const Standing& one : standings(grid)) {
    std::map<ClaimState, std::size_t> counts;
    for (const Row& row : grid.rows) {
      if (const Cell* cell = row.find(one.algorithm)) ++counts[cell->claim];
    }
    if (counts[ClaimState::none] == one.runs) continue;
    Entries entries{{one.algorithm}};
    for (const ClaimState state :
         {ClaimState::certified, ClaimState::confirmed, ClaimState::claimed, ClaimState::unchecked,
          ClaimState::refuted}) {
      Entry& entry = entries.emplace_back(count_entry(counts[state]));
      if (state == ClaimState::refuted) entry.tone = Tone::bad;
      if (counts[state] == 0) entry.tone = Tone::faint;
    }
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table kinds_table(const Grid& grid) {
  Table table{"kinds",
              "By kind of document",
              "Time and extra cost are shifted geometric means. For an exact algorithm the time is "
              "PAR-2's, in which a run without a proof counts as twice the limit.",
              {algorithm_heading}};
  std::map<std::string, std::vector<const Row*>> kinds;
  for (const Row& row : grid.rows) kinds[kind_name(row.problem)].push_back(&row);
  if (kinds.size() < 2) return table;
  for (const auto& [kind, rows] : kinds) {
    table.headings.insert(table.headings.end(),
                          {{.title = "Proofs", .group = kind},
                           {.title = "Time", .unit = "s", .group = kind},
                           {.title = "Extra cost", .unit = "%", .group = kind}});
  }
  const double horizon = horizon_of(grid);
  for (const Standing& overall : standings(grid)) {
    if (overall.refuted) continue;
    Entries& entries = table.rows.emplace_back(Entries{{overall.algorithm}});
    for (const auto& [kind, rows] : kinds) {
      const Standing one = standing_of(rows, overall.algorithm, horizon);
      entries.push_back(overall.exact ? share_entry(one.proved, one.runs) : blank_entry());
      entries.push_back(overall.exact && one.runs > 0 ? seconds_entry(one.mean_seconds)
                                                      : mean_time_entry(rows, one.algorithm));
      entries.push_back(mean_excess_entry(one));
    }
  }
  return table;
}

Table growth_table(const Grid& grid) {
  Table table{"growth",
              "Time against length",
              "Search time grows as the count of words to this power, by least squares on their "
              "logarithms, with its 95% confidence interval. Runs that were cut short are left "
              "out, so with any of those the true exponent may be higher.",
              {algorithm_heading, {"Finished"}, {"Cut short"}}};
  add_estimate_headings(table, "Fitted", "Exponent");
  for (const Standing& one : standings(grid)) {
    const Growth growth = growth_of(grid, one.algorithm);
    if (!growth.fit || one.refuted) continue;
    Entries entries{
        {one.algorithm}, count_entry(growth.finished.size()), count_entry(growth.cut_short)};
    add_estimate(entries, growth.fit->slope, format_exponent);
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table threads_table(const Grid& grid) {
  Table table{"threads",
              "Speed-up against threads",
              "Against the fewest threads, where both finished: shifted geometric means, with the "
              "speed-up's 95% confidence interval.",
              {algorithm_heading, {"Threads"}, {"Documents"}}};
  add_estimate_headings(table, "Ratio", "Speed-up");
  table.headings.push_back({.title = "CPU time ratio"});
  for (const SpeedUp& one : speed_ups(grid)) {
    if (one.threads == one.base_threads) continue;
    Entries entries{{one.family}, count_entry(one.threads), count_entry(one.ratio.problems)};
    add_ratio(entries, one.ratio);
    const Ratio& cpu = one.cpu_ratio;
    entries.push_back(cpu.problems > 0 ? Entry{format_ratio(cpu.value), cpu.value} : blank_entry());
    table.rows.push_back(std::move(entries));
  }
  return table;
}

}  // namespace flotilla::bench
