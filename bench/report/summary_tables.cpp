#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

Entry factor_entry(const std::vector<double>& ratios) {
  if (ratios.empty()) return blank_entry();
  const double mean = geometric_mean(ratios);
  return {"×" + format_figure(mean), mean};
}

Entry at_least_if(bool is_bound, Entry entry) {
  if (is_bound && entry.number) entry.text.insert(0, "≥ ");
  return entry;
}

/// How far `value` lies from a known one, on either side.
Entry gap_entry(Cost value, Cost known) {
  if (value == known) return {"0", 0};
  if (known == 0) return {fmt::format("{} over 0", format_count(value))};
  const double ratio = static_cast<double>(value) / static_cast<double>(known);
  return {format_change(ratio), (ratio - 1) * 100};
}

Entry cost_entry(const Row& row, const Cell* cell) {
  if (cell == nullptr || !cell->run->has_layout()) return blank_entry();
  Entry entry = count_entry(*cell->run->cost);
  if (cell->run->cost == row.best_cost) entry.tone = Tone::best;
  if (cell->claim >= ClaimState::unchecked) {
    entry.text += fmt::format(" ({})", describe(cell->claim));
    entry.tone = cell->claim == ClaimState::refuted ? Tone::bad : Tone::plain;
  } else if (cell->run->proved()) {
    entry.text.insert(0, "*");
  }
  return entry;
}

using RowsByDocument = std::map<std::string, const Row*>;

/// The runs of one algorithm under one variant, and their ratios to those under the first variant.
struct VariantCost {
  std::size_t runs = 0;
  std::size_t finished = 0;
  std::uint64_t expands = 0;
  double seconds = 0;
  std::vector<double> cost_ratios;
  std::vector<double> expand_ratios;
  std::vector<double> time_ratios;
  bool factors_are_bounds = false;
};

/// The shift or the floor keeps a value of 0 in the mean.
double shifted_ratio(double value, double base, double shift) {
  return (value + shift) / (base + shift);
}

double floored_ratio(double value, double base, double floor) {
  return std::max(value, floor) / std::max(base, floor);
}

VariantCost cost_of(const std::string& algorithm, const RowsByDocument& rows,
                    const RowsByDocument& base_rows) {
  VariantCost total;
  for (const auto& [document, row] : rows) {
    const Cell* cell = row->find(algorithm);
    if (cell == nullptr) continue;
    ++total.runs;
    total.finished += cell->run->finished();
    total.expands += cell->run->stats.expands;
    total.seconds += cell->seconds;
    const auto base_row = base_rows.find(document);
    if (base_row == base_rows.end()) continue;
    if (const Cell* base = base_row->second->find_finished(algorithm)) {
      if (cell->run->finished()) {
        total.cost_ratios.push_back(
            shifted_ratio(*cell->run->cost, *base->run->cost, row->cost_shift()));
      } else {
        total.factors_are_bounds = true;
      }
      total.expand_ratios.push_back(
          floored_ratio(cell->run->stats.expands, base->run->stats.expands, 1));
      total.time_ratios.push_back(floored_ratio(cell->seconds, base->seconds, 1e-6));
    }
  }
  return total;
}

}  // namespace

Table algorithms_table(const Grid& grid) {
  Table table{"algorithms",
              "The algorithms",
              "Exact algorithms come first, by proofs and then by time. Times are wall times, and "
              "include the runs that reached a limit. A cost is set against the least found or "
              "known for its document; the mean is geometric, shifted by a line's height, over all "
              "its layouts.",
              {algorithm_heading,
               {"Kind", Content::name},
               {"Proofs"},
               {.title = "Total time", .unit = "s"},
               {.title = "Shifted geo. mean", .unit = "%", .group = "Extra cost"},
               {.title = "Worst", .unit = "%", .group = "Extra cost"},
               {.title = "Peak memory", .unit = "bytes"},
               {"Layouts"},
               {"Runs"}}};
  const std::vector<Standing> ranked = standings(grid);
  const bool any_outside = std::ranges::any_of(ranked, &Standing::outside);
  if (any_outside) {
    table.caption +=
        " An outside solver's total is of its whole process, and its search time is "
        "its own account.";
    table.headings.insert(table.headings.begin() + 4, {.title = "Search time", .unit = "s"});
    table.headings.insert(table.headings.end(), {{"Unsupported"}, {"Failed"}});
  }
  for (const Standing& one : ranked) {
    const char* kind = one.exact ? "exact" : "inexact";
    std::vector<Entry> entries{
        {one.algorithm},
        one.refuted ? Entry{.text = "refuted", .tone = Tone::bad}
                    : Entry{.text = one.oracle ? "oracle" : kind, .tone = Tone::faint},
        one.exact || one.proved > 0 ? count_entry(one.proved) : blank_entry(),
        seconds_entry(one.seconds),
        mean_excess_entry(one),
        excess_entry(one.worst_ratio),
        bytes_entry(one.peak_bytes),
        count_entry(one.layouts),
        count_entry(one.runs)};
    if (any_outside) {
      entries.insert(entries.begin() + 4,
                     one.accounts > 0
                         ? at_least_if(one.accounts < one.runs, seconds_entry(one.own_seconds))
                         : blank_entry());
      entries.insert(entries.end(), {count_entry(one.unsupported), count_entry(one.failed)});
    }
    table.rows.push_back(std::move(entries));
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
  for (const std::string& name : grid.algorithms) {
    table.headings.push_back({.title = "Cost", .group = name});
    table.headings.push_back({.title = "Time", .unit = "s", .group = name});
  }
  for (const Row& row : grid.rows) {
    std::vector<Entry> entries{{row.problem.name}, least_cost_entry(row)};
    for (const std::string& name : grid.algorithms) {
      const Cell* cell = row.find(name);
      entries.push_back(cost_entry(row, cell));
      entries.push_back(time_entry(cell));
    }
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table variants_table(const Grid& grid) {
  std::vector<std::string> variants;
  std::map<std::string, RowsByDocument> rows;
  for (const Row& row : grid.rows) {
    if (!rows.contains(row.problem.variant)) variants.push_back(row.problem.variant);
    rows[row.problem.variant][row.problem.document] = &row;
  }
  Table table{.id = "variants", .title = "What each variant costs"};
  if (variants.size() < 2) return table;
  const std::string& base = variants.front();
  table.caption = fmt::format(
      "Each factor is a geometric mean over the documents, against the first variant, '{}', with "
      "costs shifted by a line's height. A run that reached a limit counts as far as it got (≥), "
      "and is left out of the cost.",
      base);
  table.headings = {algorithm_heading,
                    {"Variant", Content::name},
                    {"Runs"},
                    {"Finished"},
                    {.title = "Expands", .group = "Total"},
                    {.title = "Time", .unit = "s", .group = "Total"},
                    {.title = "Expands", .group = "Factor"},
                    {.title = "Time", .group = "Factor"},
                    {.title = "Cost", .group = "Factor"}};
  for (const std::string& algorithm : grid.algorithms) {
    for (const std::string& variant : variants) {
      const VariantCost cost = cost_of(algorithm, rows[variant], rows[base]);
      table.rows.push_back({{algorithm},
                            {variant},
                            count_entry(cost.runs),
                            count_entry(cost.finished),
                            at_least_if(cost.finished < cost.runs, count_entry(cost.expands)),
                            at_least_if(cost.finished < cost.runs, seconds_entry(cost.seconds)),
                            at_least_if(cost.factors_are_bounds, factor_entry(cost.expand_ratios)),
                            at_least_if(cost.factors_are_bounds, factor_entry(cost.time_ratios)),
                            factor_entry(cost.cost_ratios)});
    }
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
  for (const Row& row : grid.rows) {
    for (const std::string& algorithm : grid.algorithms) {
      const Cell* cell = row.find(algorithm);
      if (cell == nullptr) continue;
      const Result& run = *cell->run;
      table.rows.push_back({{row.problem.name},
                            {algorithm},
                            {outcome_of(*cell)},
                            run.has_layout() ? count_entry(*run.cost) : blank_entry(),
                            count_entry(run.lower_bound),
                            count_entry(run.stats.expands),
                            bytes_entry(run.stats.peak_bytes),
                            run.finished() ? time_entry(cell) : seconds_entry(cell->seconds)});
      if (any_known) {
        table.rows.back().push_back(
            row.known && run.has_layout() ? gap_entry(*run.cost, row.known->cost) : blank_entry());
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
    }
  }
  return table;
}

}  // namespace flotilla::bench
