#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

Entry factor_entry(const std::vector<double>& ratios) {
  if (ratios.empty()) return blank_entry();
  const double mean = geometric_mean(ratios);
  return {"×" + format_figure(mean), mean};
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
    total.expands += cell->mean_of(&Stats::expands);
    total.seconds += cell->seconds;
    const auto base_row = base_rows.find(document);
    if (base_row == base_rows.end()) continue;
    if (const Cell* base = base_row->second->find_finished(algorithm)) {
      if (cell->run->finished()) {
        total.cost_ratios.push_back(
            shifted_ratio(cell->mean_cost, base->mean_cost, row->cost_shift()));
      } else {
        total.factors_are_bounds = true;
      }
      total.expand_ratios.push_back(
          floored_ratio(cell->mean_of(&Stats::expands), base->mean_of(&Stats::expands), 1));
      total.time_ratios.push_back(floored_ratio(cell->seconds, base->seconds, 1e-6));
    }
  }
  return total;
}

}  // namespace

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

}  // namespace flotilla::bench
