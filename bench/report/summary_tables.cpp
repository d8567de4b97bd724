#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/report/entries.hpp"
#include "bench/report/standings.hpp"
#include "bench/report/tables.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

Entry excess_entry(const std::optional<double>& ratio) {
  if (!ratio) return blank_entry();
  const double percent = (*ratio - 1) * 100;
  if (percent == 0) return {"0", percent};
  return {percent < 0.1 ? "< 0.1%" : format_change(*ratio), percent};
}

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

void add_ratio(std::vector<double>& ratios, double value, double base) {
  if (value > 0 && base > 0) ratios.push_back(value / base);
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
        add_ratio(total.cost_ratios, *cell->run->cost, *base->run->cost);
      } else {
        total.factors_are_bounds = true;
      }
      add_ratio(total.expand_ratios, cell->run->stats.expands, base->run->stats.expands);
      add_ratio(total.time_ratios, cell->seconds, base->seconds);
    }
  }
  return total;
}

}  // namespace

Table algorithms_table(const Grid& grid) {
  Table table{"algorithms",
              "The algorithms",
              "Exact algorithms come first, by proofs and then by time. A cost is set against the "
              "least found or known for its document. Times include the runs that reached a limit.",
              {algorithm_heading,
               {"Kind", Content::name},
               {"Proofs"},
               {.title = "Total time", .unit = "s"},
               {.title = "Mean", .unit = "%", .group = "Extra cost"},
               {.title = "Worst", .unit = "%", .group = "Extra cost"},
               {.title = "Peak memory", .unit = "bytes"},
               {"Layouts"},
               {"Runs"}}};
  for (const Standing& one : standings(grid)) {
    const char* kind = one.exact ? "exact" : "inexact";
    table.rows.push_back({{one.algorithm},
                          {.text = one.oracle ? "oracle" : kind, .tone = Tone::faint},
                          one.exact || one.proved > 0 ? count_entry(one.proved) : blank_entry(),
                          seconds_entry(one.seconds),
                          excess_entry(one.mean_ratio),
                          excess_entry(one.worst_ratio),
                          bytes_entry(one.peak_bytes),
                          count_entry(one.layouts),
                          count_entry(one.runs)});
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
      "Each factor is a geometric mean over the documents, against the first variant, '{}'. A run "
      "that reached a limit counts as far as it got (≥), and is left out of the cost.",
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
                            {describe_outcome(run)},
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
      if (!repeated) continue;
      table.rows.back().push_back(seconds_entry(cell->fastest));
      table.rows.back().push_back(seconds_entry(cell->slowest));
    }
  }
  return table;
}

}  // namespace flotilla::bench
