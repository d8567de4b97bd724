#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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
  const std::string figure((paper->*list)[index]);
  entry.paper = figure.empty() ? "–" : figure + std::string(unit);
  entry.paper_number = number_in(figure);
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
    return with_exceptions({.text = "no proof", .tone = Tone::faint}, *cell);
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

void add_agreement(std::vector<Entry>& entries, const Row& row, const Cell& cell,
                   const CountsTable& astar) {
  const auto theirs = astar.expansions_for(row.problem);
  const auto agrees = astar.agrees_with(row);
  if (!theirs || !agrees) {
    entries.insert(entries.end(), {blank_entry(), {.text = "not tested", .tone = Tone::faint}});
    return;
  }
  const double ratio = static_cast<double>(cell.run->stats.expands) / *theirs;
  entries.push_back({(cell.run->finished() ? "×" : "≥ ×") + format_figure(ratio), ratio});
  entries.push_back({*agrees ? "agrees" : "differs"});
}

Table counts_table(const Grid& grid, const CountsTable& astar) {
  Table table{
      fmt::format("table-{}", astar.number),
      fmt::format("Table {}. A* with {}", astar.number, astar.penalty),
      fmt::format("The partial layouts that {}, A* with {}, queued, took from the queue and "
                  "extended. A run that reached a limit shows how far it got.{}",
                  astar.algorithm, astar.penalty, spread_key(grid)),
      {document_heading, {"Pushes"}, {"Pops"}, {"Expands"}, {.title = "Time", .unit = "s"}}};
  const bool has_verdicts = std::ranges::any_of(
      grid.rows, [](const Row& row) { return paper_row(row.problem) != nullptr; });
  if (has_verdicts) {
    table.headings.insert(table.headings.end(),
                          {{"Expands over the paper's"}, {"Verdict", Content::name}});
    table.caption +=
        fmt::format(" Expansions agree if they are within a factor of {}.", agreeing_factor);
  }
  for (const Row& row : grid.rows) {
    const Cell* cell = row.find(astar.algorithm);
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
    if (has_verdicts) add_agreement(entries, row, *cell, astar);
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

/// A row of the table of seeds, or nothing if the algorithm was not run.
std::vector<Entry> spread_of_expansions(const Grid& seeds, const CountsTable& astar) {
  std::vector<double> counts;
  std::vector<double> cut_short;
  for (const Row& row : seeds.rows) {
    const Cell* cell = row.find(astar.algorithm);
    if (cell == nullptr) continue;
    counts.push_back(std::max<double>(cell->run->stats.expands, 1));
    if (!cell->run->finished()) cut_short.push_back(counts.back());
  }
  if (counts.empty()) return {};
  const auto figure = [&](double count) {
    const bool is_bound = !cut_short.empty() && std::ranges::min(cut_short) <= count;
    return Entry{(is_bound ? "≥ " : "") + format_count(std::llround(count)), count};
  };
  const ProblemFacts& problem = seeds.rows.front().problem;
  Entry middle = figure(median(counts));
  middle.paper_number = astar.expansions_for(problem);
  if (middle.paper_number) middle.paper = format_count(std::llround(*middle.paper_number));
  const auto [least, most] = std::ranges::minmax(counts);
  Entry range{(cut_short.empty() ? "×" : "≥ ×") + format_figure(most / least), most / least};
  if (std::ranges::count(cut_short, least) > 0) range = blank_entry();
  return {{problem.stands_for},
          {astar.algorithm},
          count_entry(counts.size()),
          count_entry(counts.size() - cut_short.size()),
          figure(least),
          middle,
          figure(most),
          range};
}

}  // namespace

std::vector<Table> paper_tables(const Grid& grid) {
  return {sizes_table(grid), times_table(grid), counts_table(grid, counts_tables[0]),
          counts_table(grid, counts_tables[1]), windows_table(grid)};
}

Table seeds_table(const Grid& grid) {
  Table table{"seeds",
              "The same row, other seeds",
              "The expansions of problems that were generated to one row of Table 1. A run that "
              "reached a limit counts as far as it got (≥).",
              {document_heading,
               algorithm_heading,
               {"Seeds"},
               {"Finished"},
               {"Least"},
               {"Median"},
               {"Most"},
               {"Most over least"}}};
  Names documents;
  for (const Row& row : grid.rows) {
    const std::string& name = row.problem.stands_for;
    if (!name.empty() && index_of(documents, name) == documents.size()) documents.push_back(name);
  }
  for (const std::string& document : documents) {
    const Grid seeds =
        grid.with_rows([&](const Row& row) { return row.problem.stands_for == document; });
    for (const CountsTable& astar : counts_tables) {
      std::vector<Entry> entries = spread_of_expansions(seeds, astar);
      if (!entries.empty()) table.rows.push_back(std::move(entries));
    }
  }
  return table;
}

}  // namespace flotilla::bench
