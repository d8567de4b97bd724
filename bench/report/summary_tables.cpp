#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/scores/metric.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

/// How far `value` lies from a known one, on either side.
Entry gap_entry(double value, Cost known) {
  if (value == static_cast<double>(known)) return {"0", 0};
  if (known == 0) return {fmt::format("{} over 0", format_count(std::llround(value)))};
  const double ratio = value / static_cast<double>(known);
  return {format_change(ratio), (ratio - 1) * 100};
}

Entry cost_entry(const Row& row, const Cell* cell) {
  Entry entry = mean_cost_entry(cell);
  if (!entry.number) return entry;
  if (row.is_always_best(*cell)) entry.tone = Tone::best;
  if (cell->claim >= ClaimState::unchecked) {
    entry.text += fmt::format(" ({})", describe(cell->claim));
    entry.tone = cell->claim == ClaimState::refuted ? Tone::bad : Tone::plain;
  } else if (cell->run->proved() && !cell->cost_varies) {
    entry.text.insert(0, "*");
  }
  return entry;
}

Entry measure_entry(const Metric& metric, const std::optional<double>& value) {
  return value ? Entry{metric.format(*value), value} : blank_entry();
}

}  // namespace

Table algorithms_table(const Grid& grid) {
  const std::vector<Standing> ranked = standings(grid);
  const Metric metric(grid);
  const bool by_measure = !grid.study.measure.empty();
  const bool any_outside = std::ranges::any_of(ranked, &Standing::outside);
  const bool costs_vary = std::ranges::any_of(grid.cells(), &Cell::cost_varies);
  Table table{"algorithms", "The algorithms",
              by_measure
                  ? fmt::format("Ranked by {}, pair by pair, on the documents that both finished. "
                                "The mean is geometric, over all that have a figure.",
                                metric.title())
                  : "Exact algorithms come first, by proofs and then by time."};
  table.caption +=
      " Times are wall times, and include the runs that reached a limit. A cost is set against the "
      "least found or "
      "known for its document; the mean is geometric, shifted by a line's height, over all its "
      "layouts.";
  if (costs_vary) {
    table.caption +=
        " A document's cost is the mean of its repeats. The spread is their standard deviation, "
        "and the best repeat takes each document's cheapest.";
  }
  if (any_outside) {
    table.caption +=
        " An outside solver's total is of its whole process, and its search time is its own "
        "account.";
  }
  table.rows.resize(ranked.size());
  const auto add_column = [&](const Heading& heading, const auto& entry_of) {
    table.headings.push_back(heading);
    for (std::size_t row = 0; row < ranked.size(); ++row)
      table.rows[row].push_back(entry_of(ranked[row]));
  };
  using One = const Standing&;
  add_column(algorithm_heading, [](One one) { return Entry{one.algorithm}; });
  add_column({"Kind", Content::name}, [](One one) {
    if (one.refuted) return Entry{.text = "refuted", .tone = Tone::bad};
    return Entry{.text = one.oracle  ? "oracle"
                         : one.exact ? "exact"
                                     : "inexact",
                 .tone = Tone::faint};
  });
  if (by_measure) {
    add_column({.title = "Mean", .unit = metric.unit(), .group = metric.heading()}, [&](One one) {
      return one.measured > 0 ? measure_entry(metric, one.mean_measure) : blank_entry();
    });
    add_column({.title = "Documents", .group = metric.heading()},
               [](One one) { return count_entry(one.measured); });
  }
  add_column({"Proofs"},
             [](One one) { return one.exact ? count_entry(one.proved) : blank_entry(); });
  add_column({.title = "Total time", .unit = "s"},
             [](One one) { return seconds_entry(one.seconds); });
  if (any_outside) {
    add_column({.title = "Search time", .unit = "s"}, [](One one) {
      if (one.accounts == 0) return blank_entry();
      return at_least_if(one.accounts < one.runs, seconds_entry(one.own_seconds));
    });
  }
  const auto extra_cost = [](const char* title) {
    return Heading{.title = title, .unit = "%", .group = "Extra cost"};
  };
  add_column(extra_cost("Shifted geo. mean"), mean_excess_entry);
  add_column(extra_cost("Worst"), [](One one) { return excess_entry(one.worst_ratio); });
  if (costs_vary) {
    add_column(extra_cost("Spread"), [](One one) {
      return one.luckiest_ratio ? Entry{fmt::format("±{:.1f}%", 100 * one.spread), 100 * one.spread}
                                : blank_entry();
    });
    add_column(extra_cost("Best repeat"), [](One one) { return excess_entry(one.luckiest_ratio); });
  }
  add_column({.title = "Peak memory", .unit = "bytes"},
             [](One one) { return bytes_entry(one.peak_bytes); });
  add_column({"Layouts"}, [](One one) { return count_entry(one.layouts); });
  add_column({"Runs"}, [](One one) { return count_entry(one.runs); });
  if (any_outside) {
    add_column({"Unsupported"}, [](One one) { return count_entry(one.unsupported); });
    add_column({"Failed"}, [](One one) {
      return one.failed > 0 ? share_entry(one.failed, one.repeats) : count_entry(0);
    });
  }
  return table;
}

Table documents_table(const Grid& grid) {
  Table table{
      "documents",
      "By document",
      "The cost of each algorithm's layout, and its wall time or the limit that it reached. "
      "A star marks a proof." +
          spread_key(grid),
      {document_heading, {"Least cost"}}};
  const Metric metric(grid);
  const bool has_own_column = metric.kind() == Metric::Kind::stat;
  for (const std::string& name : grid.algorithms) {
    table.headings.push_back({.title = "Cost", .group = name});
    table.headings.push_back({.title = "Time", .unit = "s", .group = name});
    if (has_own_column)
      table.headings.push_back({.title = metric.heading(), .unit = metric.unit(), .group = name});
  }
  for (const Row& row : grid.rows) {
    std::vector<Entry> entries{{row.problem.name}, least_cost_entry(row)};
    for (const std::string& name : grid.algorithms) {
      const Cell* cell = row.find(name);
      entries.push_back(cost_entry(row, cell));
      entries.push_back(time_entry(cell));
      if (has_own_column)
        entries.push_back(cell != nullptr ? measure_entry(metric, metric.of(*cell))
                                          : blank_entry());
    }
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table runs_table(const Grid& grid) {
  const bool repeated = !spread_key(grid).empty();
  Table table{"runs",
              "Every run",
              "Each algorithm on each document." + spread_key(grid),
              {document_heading,
               algorithm_heading,
               {"Outcome", Content::name},
               {"Cost"},
               {"Lower bound"},
               {"Expands"},
               {.title = "Memory", .unit = "bytes"},
               {.title = "Time", .unit = "s"}}};
  const bool any_known =
      std::ranges::any_of(grid.rows, [](auto& row) { return row.known.has_value(); });
  if (any_known) {
    table.caption += " The gaps are to the best cost and lower bound on record.";
    table.headings.push_back({.title = "Cost", .unit = "%", .group = "Gap to known"});
    table.headings.push_back({.title = "Bound", .unit = "%", .group = "Gap to known"});
  }
  const bool any_outside = std::ranges::any_of(standings(grid), &Standing::outside);
  if (any_outside) {
    table.headings.insert(table.headings.end(), {{.title = "Search time", .unit = "s"},
                                                 {.title = "CPU time", .unit = "s"},
                                                 {"Claim", Content::name}});
  }
  if (repeated) {
    table.headings.push_back({.title = "Fastest", .unit = "s"});
    table.headings.push_back({.title = "Slowest", .unit = "s"});
  }
  const bool costs_vary = std::ranges::any_of(grid.cells(), &Cell::cost_varies);
  if (costs_vary)
    table.headings.insert(table.headings.end(), {{"Standard deviation of cost"}, {"Best cost"}});
  for (const Row& row : grid.rows) {
    for (const std::string& algorithm : grid.algorithms) {
      const Cell* cell = row.find(algorithm);
      if (cell == nullptr) continue;
      const Result& run = *cell->run;
      table.rows.push_back({{row.problem.name},
                            {algorithm},
                            {outcomes_of(*cell)},
                            mean_cost_entry(cell),
                            count_entry(run.lower_bound),
                            count_entry(cell->mean_of(&Stats::expands)),
                            bytes_entry(cell->mean_of(&Stats::peak_bytes)),
                            run.finished() ? time_entry(cell) : seconds_entry(cell->seconds)});
      if (any_known) {
        table.rows.back().push_back(row.known && cell->has_layout()
                                        ? gap_entry(cell->mean_cost, row.known->cost)
                                        : blank_entry());
        table.rows.back().push_back(row.known && run.lower_bound > 0
                                        ? gap_entry(run.lower_bound, row.known->lower_bound)
                                        : blank_entry());
      }
      if (any_outside) {
        const auto if_known = [](double time) {
          return time > 0 ? seconds_entry(time) : blank_entry();
        };
        table.rows.back().insert(table.rows.back().end(),
                                 {if_known(run.outside() ? run.search_seconds : cell->seconds),
                                  if_known(run.cpu_seconds),
                                  {std::string(describe(cell->claim))}});
      }
      if (!repeated) continue;
      table.rows.back().push_back(seconds_entry(cell->fastest));
      table.rows.back().push_back(seconds_entry(cell->slowest));
      if (!costs_vary) continue;
      const double deviation = standard_deviation(cell->costs);
      table.rows.back().push_back(cell->has_layout() ? Entry{format_figure(deviation), deviation}
                                                     : blank_entry());
      table.rows.back().push_back(cell->has_layout() ? count_entry(*cell->least_cost)
                                                     : blank_entry());
    }
  }
  return table;
}

}  // namespace flotilla::bench
