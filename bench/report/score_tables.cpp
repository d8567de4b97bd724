// The figures that papers on solvers report.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/report/entries.hpp"
#include "bench/report/phrases.hpp"
#include "bench/report/tables.hpp"
#include "bench/results/factors.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/contest.hpp"
#include "bench/scores/metric.hpp"
#include "bench/scores/scaling.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Entries = std::vector<Entry>;

std::string format_exponent(double exponent) { return fmt::format("{:.2f}", exponent); }

Entry mean_time_entry(const std::vector<const Row*>& rows, const std::string& algorithm) {
  std::vector<double> times;
  for (const Row* row : rows) {
    const Cell* cell = row->find(algorithm);
    if (cell != nullptr && !cell->run->unsupported) times.push_back(cell->seconds);
  }
  return times.empty() ? blank_entry() : seconds_entry(shifted_geometric_mean(times, time_shift));
}

Entry verdict_entry(const Standing& baseline, const Standing& other, const Contest& result,
                    bool by_measure) {
  const bool is_outclassed = !by_measure && baseline.by_proofs() && !other.exact;
  if (other.oracle && !baseline.oracle) return {.text = "oracle", .tone = Tone::faint};
  if (is_outclassed) return {.text = "inexact", .tone = Tone::faint};
  return {describe_margin(result)};
}

}  // namespace

Table scores_table(const Grid& grid) {
  const std::string horizon = format_seconds(horizon_of(grid));
  Table table{
      "scores",
      "Scores",
      fmt::format(
          "Lower is better. A run's penalised time is its wall time to a proof, or twice {0} if it "
          "has none. "
          "PAR-2 is the mean of those, and their geometric mean is shifted by {1}. The primal "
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
    best.exact = std::ranges::any_of(ranked, &Standing::exact);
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
  const Standing* baseline = baseline_of(grid, ranked);
  if (baseline == nullptr) return table;
  const Metric metric(grid);
  const bool by_measure = !grid.study.measure.empty();
  const bool has_own_column = metric.kind() == Metric::Kind::stat;
  table.title = "Against " + baseline->algorithm;
  table.caption = fmt::format(
      "Each algorithm over {}, as a shifted geometric mean with its 95% confidence interval. "
      "Search time is where both finished, and cost where both have a layout. In penalised time, a "
      "run without a proof counts as twice the limit.",
      baseline->algorithm);
  if (by_measure) table.caption += fmt::format(" The verdict is on {}.", metric.title());
  if (std::ranges::any_of(ranked, &Standing::outside)) {
    table.caption +=
        " An interval of time also spans what an outside solver may spend on start-up.";
  }
  table.headings = {algorithm_heading, {"Verdict", Content::name}, {"Both finished"}};
  if (has_own_column) add_estimate_headings(table, "Ratio", metric.heading());
  add_estimate_headings(table, "Ratio", "Search time");
  add_estimate_headings(table, "Ratio", "Penalised time");
  add_estimate_headings(table, "Ratio", "Cost");
  for (const Standing& other : ranked) {
    if (&other == baseline || other.refuted) continue;
    const Contest result = contest(grid, *baseline, other);
    Entries entries{{other.algorithm},
                    verdict_entry(*baseline, other, result, by_measure),
                    count_entry(result.time.problems)};
    if (has_own_column) add_ratio(entries, result.measured);
    add_ratio(entries, result.time);
    add_ratio(entries, other.exact && baseline->exact ? result.penalised : Ratio{});
    add_ratio(entries, result.cost);
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table levels_table(const Grid& grid) {
  Table table{.id = "levels", .title = "Level by level"};
  const std::vector<Level> levels = levels_of(grid);
  const std::vector<Standing> ranked = standings(grid);
  const Standing* overall = baseline_of(grid, ranked);
  if (levels.size() < 2 || overall == nullptr) return table;
  const Metric metric(grid);
  const bool by_cost = metric.kind() == Metric::Kind::cost;
  const std::string name = overall->algorithm;
  table.caption = fmt::format(
      "The algorithms in their rank at each level. A ratio is to {}, where both finished, or for "
      "cost where both have a layout: a shifted "
      "geometric mean with its 95% confidence interval.",
      name);
  table.headings = {{"Level", Content::name},
                    algorithm_heading,
                    {"Verdict", Content::name},
                    {"Proofs"},
                    {"Layouts"}};
  if (!by_cost) add_estimate_headings(table, "Ratio", metric.heading());
  add_estimate_headings(table, "Ratio", "Cost");
  for (const auto& [title, part] : levels) {
    const std::vector<Standing> here = standings(part);
    const auto baseline = std::ranges::find(here, name, &Standing::algorithm);
    for (const Standing& one : here) {
      if (std::ranges::find(ranked, one.algorithm, &Standing::algorithm)->refuted) continue;
      Contest result;
      Entry verdict{.text = one.algorithm == name ? "baseline" : "–", .tone = Tone::faint};
      if (baseline != here.end() && one.algorithm != name) {
        result = contest(part, *baseline, one);
        verdict = verdict_entry(*baseline, one, result, !grid.study.measure.empty());
      }
      Entries entries{{title},
                      {one.algorithm},
                      verdict,
                      one.exact ? share_entry(one.proved, one.runs) : blank_entry(),
                      share_entry(one.layouts, one.runs)};
      if (!by_cost)
        add_ratio(entries, metric.kind() == Metric::Kind::time ? result.time : result.measured);
      add_ratio(entries, result.cost);
      table.rows.push_back(std::move(entries));
    }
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
              "penalised: a run without a proof counts as twice the limit.",
              {algorithm_heading}};
  std::map<std::string, std::vector<const Row*>> kinds;
  for (const Row& row : grid.rows) kinds[level_of(row.problem, "kind")].push_back(&row);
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
  const Metric metric(grid);
  Table table{
      "growth",
      metric.heading() + " against length",
      fmt::format("The power of the count of words that fits the {}, by least squares on their "
                  "logarithms, with its 95% confidence interval. Runs that were cut short are left "
                  "out, so with any of those the true exponent may be higher.",
                  metric.kind() == Metric::Kind::time ? "search time" : metric.title()),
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
