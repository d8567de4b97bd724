#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "bench/report/entries.hpp"
#include "bench/report/paper_figures.hpp"
#include "bench/report/tables.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Names = std::vector<std::string>;

/// The entry, with the figure that the paper prints at `index` of one of its lists, if it has one.
template <class List>
Entry beside_paper(Entry entry, const Row& row, List PaperFigures::* list, std::size_t index,
                   std::string_view unit = "") {
  const PaperFigures* paper = paper_figures(row.problem);
  if (paper == nullptr || index >= (paper->*list).size()) return entry;
  std::string figure((paper->*list)[index]);
  entry.paper = figure.empty() ? "–" : figure + std::string(unit);
  std::erase(figure, ',');
  if (figure.find_first_of("0123456789") == 0) entry.paper_number = std::stod(figure);
  return entry;
}

std::size_t index_of(const Names& names, const std::string& name) {
  return std::ranges::find(names, name) - names.begin();
}

bool was_run(const Grid& grid, const std::string& algorithm) {
  return index_of(grid.algorithms, algorithm) < grid.algorithms.size();
}

Table sizes_table(const Grid& grid) {
  Table table{"table-1",
              "Table 1. The documents",
              "The size of each document, the area of its floats over that of its text, and the "
              "least cost found or known (≤ where it is not proved optimal).",
              {document_heading, {"Floats"}, {"Words"}, {"Area ratio"}, {"Least cost"}}};
  for (const Row& row : grid.rows) {
    const ProblemFacts& facts = row.problem;
    const Entry ratio{format_figure(facts.area_ratio), facts.area_ratio};
    table.rows.push_back(
        {{facts.name},
         beside_paper(count_entry(facts.floats), row, &PaperFigures::statistics, 0),
         beside_paper(count_entry(facts.words), row, &PaperFigures::statistics, 1),
         beside_paper(ratio, row, &PaperFigures::statistics, 2),
         least_cost_entry(row)});
  }
  return table;
}

/// The paper's exact algorithms, then `sweep`, then others' solvers.
Names provers(const Grid& grid) {
  Names names;
  for (const char* ours :
       {"dp", "dp-leech", "dp-oracle", "astar-s", "astar-r", "astar-r-oracle", "sweep"}) {
    std::ranges::copy_if(grid.algorithms, std::back_inserter(names),
                         [&](const std::string& name) { return without_marks(name) == ours; });
  }
  for (const Standing& one : standings(grid)) {
    if (one.outside) names.push_back(one.algorithm);
  }
  return names;
}

Entry proof_time_entry(const Cell* cell) {
  if (cell != nullptr && cell->claim == ClaimState::refuted) {
    return {.text = "refuted", .tone = Tone::bad};
  }
  if (cell != nullptr && cell->run->finished() && !cell->run->proved()) {
    return {.text = "no proof", .tone = Tone::faint};
  }
  return time_entry(cell);
}

Table times_table(const Grid& grid) {
  const Names printed{"dp-leech", "dp-oracle", "astar-s", "astar-r"};
  const Names shown = provers(grid);
  Table table{"table-2",
              "Table 2. Time to prove the optimum",
              "Time to prove the optimum, by dynamic programming and by A*, or the limit that the "
              "run reached." +
                  spread_key(grid),
              {document_heading}};
  if (shown.empty()) return table;
  for (const std::string& name : shown) table.headings.push_back({.title = name, .unit = "s"});
  for (const Row& row : grid.rows) {
    std::vector<Entry> entries{{row.problem.name}};
    for (const std::string& name : shown) {
      entries.push_back(beside_paper(proof_time_entry(row.find(name)), row, &PaperFigures::seconds,
                                     index_of(printed, name), " s"));
    }
    Entry& fastest = *std::ranges::min_element(
        entries, {}, [](const Entry& entry) { return std::pair(!entry.number, entry.number); });
    if (fastest.number && shown.size() > 1) fastest.tone = Tone::best;
    table.rows.push_back(std::move(entries));
  }
  return table;
}

struct AStar {
  int table;
  std::string name;
  std::string penalty;
  std::array<std::string_view, 3> PaperFigures::* counts;
  std::size_t time_index;
};

Table counts_table(const Grid& grid, const AStar& astar) {
  Table table{
      fmt::format("table-{}", astar.table),
      fmt::format("Table {}. A* with {}", astar.table, astar.penalty),
      fmt::format("The partial layouts that {}, A* with {}, queued, took from the queue and "
                  "extended. A run that reached a limit shows how far it got.{}",
                  astar.name, astar.penalty, spread_key(grid)),
      {document_heading, {"Pushes"}, {"Pops"}, {"Expands"}, {.title = "Time", .unit = "s"}}};
  for (const Row& row : grid.rows) {
    const Cell* cell = row.find(astar.name);
    if (cell == nullptr) continue;
    std::vector<Entry> entries{{row.problem.name}};
    const Stats& stats = cell->run->stats;
    for (const std::uint64_t count : {stats.pushes, stats.pops, stats.expands}) {
      const Entry ours = cell->run->finished()
                             ? count_entry(count)
                             : Entry{.text = "≥ " + format_count(count), .tone = Tone::faint};
      entries.push_back(beside_paper(ours, row, astar.counts, entries.size() - 1));
    }
    entries.push_back(
        beside_paper(time_entry(cell), row, &PaperFigures::seconds, astar.time_index, " s"));
    table.rows.push_back(std::move(entries));
  }
  return table;
}

Table windows_table(const Grid& grid) {
  const Names printed{"window-0", "window-1", "window-2", "window-3", "window-4", "astar-r"};
  Names shown = grid.algorithms;
  std::erase_if(shown, [](const std::string& name) {
    return !name.starts_with("window-") || name.starts_with("window-s-");
  });
  std::ranges::sort(shown, {}, [](const auto& name) { return std::pair(name.size(), name); });
  Table table{"table-5",
              "Table 5. Sliding windows",
              "The cost of each window's layout over the optimum (≥ where no run proved the "
              "optimum), and its time." +
                  spread_key(grid),
              {document_heading}};
  if (shown.empty()) return table;
  if (was_run(grid, "astar-r")) shown.emplace_back("astar-r");
  for (const std::string& name : shown) {
    table.headings.push_back({.title = "Cost", .group = name});
    table.headings.push_back({.title = "Time", .unit = "s", .group = name});
  }
  for (const Row& row : grid.rows) {
    std::vector<Entry> entries{{row.problem.name}};
    for (const std::string& name : shown) {
      const Cell* cell = row.find(name);
      const std::size_t index = index_of(printed, name);
      entries.push_back(
          beside_paper(cost_ratio_entry(row, cell), row, &PaperFigures::window_costs, index));
      entries.push_back(
          beside_paper(time_entry(cell), row, &PaperFigures::window_seconds, index, " s"));
    }
    table.rows.push_back(std::move(entries));
  }
  return table;
}

}  // namespace

std::vector<Table> paper_tables(const Grid& grid) {
  return {sizes_table(grid), times_table(grid),
          counts_table(grid, {3, "astar-s", "s(P)", &PaperFigures::astar_s, 2}),
          counts_table(grid, {4, "astar-r", "r(P)", &PaperFigures::astar_r, 3}),
          windows_table(grid)};
}

}  // namespace flotilla::bench
