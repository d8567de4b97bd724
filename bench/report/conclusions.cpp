// The claims of the paper's section 5, each put to the runs at hand.
#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "bench/report/paper_figures.hpp"
#include "bench/report/tables.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

struct Finding {
  std::size_t in_favour = 0;
  std::size_t cases = 0;  ///< 0 if the runs say nothing of the claim
  std::string evidence;
};

std::string describe_duel(const Duel& result, const std::string& first, const std::string& second) {
  std::vector<std::string> sentences;
  if (result.problems > 0) {
    sentences.push_back(fmt::format(
        "{} is faster than {} on {} of the {} that both finished: {} against {} in all.", first,
        second, result.first_faster, counted(result.problems, "document"),
        format_seconds(result.first_seconds), format_seconds(result.second_seconds)));
  }
  for (const auto& [name, more] :
       {std::pair(first, result.only_first), std::pair(second, result.only_second)}) {
    if (more > 0) {
      sentences.push_back(fmt::format("{} alone finished {}.", name, counted(more, "document")));
    }
  }
  return join(sentences, " ");
}

Finding is_faster(const Grid& grid, const std::string& first, const std::string& second) {
  const Duel result = duel(grid, first, second);
  return {result.first_faster + result.only_first,
          result.problems + result.only_first + result.only_second,
          describe_duel(result, first, second)};
}

Finding unpruned_is_impractical(const Grid& grid) {
  constexpr double impractically_slower = 10;
  Finding finding;
  for (const Row& row : grid.rows) {
    const Cell* unpruned = row.find("dp");
    const Cell* astar = row.find_finished("astar-r");
    if (unpruned == nullptr || astar == nullptr) continue;
    ++finding.cases;
    finding.in_favour +=
        !unpruned->run->finished() || unpruned->seconds > impractically_slower * astar->seconds;
  }
  finding.evidence = fmt::format(
      "dp reaches a limit, or takes {} times as long, on {} of the {} that astar-r solves.",
      impractically_slower, finding.in_favour, counted(finding.cases, "document"));
  return finding;
}

Finding oracle_hardly_helps(const Grid& grid) {
  constexpr double significant = 1.25;
  const Duel result = duel(grid, "astar-r-oracle", "astar-r");
  return {result.speedup < significant, std::min<std::size_t>(result.problems, 1),
          describe_duel(result, "astar-r-oracle", "astar-r")};
}

Finding astar_fails_on_njhblog(const Grid& grid) {
  for (const Row& row : grid.rows) {
    const PaperFigures* paper = paper_figures(row.problem);
    const Cell* astar = row.find("astar-r");
    if (paper == nullptr || paper->document != "njhblog" || astar == nullptr) continue;
    std::string evidence = fmt::format(
        "astar-r ends with '{}' after {} and {}.", describe_outcome(*astar->run),
        format_seconds(astar->seconds), counted(astar->run->stats.expands, "expansion"));
    if (const Cell* sweep = row.find_finished("sweep")) {
      evidence += fmt::format(" sweep proves the optimum in {}.", format_seconds(sweep->seconds));
    }
    return {!astar->run->finished(), 1, evidence};
  }
  return {};
}

Finding small_window_is_close(const Grid& grid) {
  constexpr double close = 1.03;
  Finding finding;
  std::vector<std::string> exceptions;
  for (const Row& row : grid.rows) {
    const Cell* window = row.find_finished("window-2");
    if (window == nullptr || !row.proved) continue;
    ++finding.cases;
    const auto ratio = row.cost_ratio(*window);
    if (ratio && *ratio <= close) {
      ++finding.in_favour;
    } else {
      exceptions.push_back(row.problem.name + (ratio ? " (" + format_change(*ratio) + ")" : ""));
    }
  }
  finding.evidence =
      fmt::format("window-2 is within {:.0f}% of the optimum on {} of {}.", (close - 1) * 100,
                  finding.in_favour, counted(finding.cases, "document"));
  if (!exceptions.empty()) finding.evidence += " It misses on " + list_in_words(exceptions) + ".";
  return finding;
}

Entry verdict_of(const Finding& finding) {
  if (finding.in_favour == finding.cases) return {.text = "holds", .tone = Tone::best};
  if (finding.in_favour * 2 > finding.cases) return {"mostly holds"};
  if (finding.in_favour > 0) return {"holds in part"};
  return {.text = "does not hold", .tone = Tone::bad};
}

}  // namespace

Table conclusions_table(const Grid& grid) {
  const std::vector<std::pair<std::string, Finding>> claims{
      {"Dynamic programming with no pruning is impractical.", unpruned_is_impractical(grid)},
      {"Leeching is slower than knowing the optimum.", is_faster(grid, "dp-oracle", "dp-leech")},
      {"A* with s(P) is slower than dynamic programming that knows the optimum.",
       is_faster(grid, "dp-oracle", "astar-s")},
      {"A* is faster with r(P) than with s(P).", is_faster(grid, "astar-r", "astar-s")},
      {"A* with r(P) is faster than dynamic programming that knows the optimum.",
       is_faster(grid, "astar-r", "dp-oracle")},
      {"Knowing the optimum does little for A* with r(P).", oracle_hardly_helps(grid)},
      {"A* with r(P) cannot finish njhblog.", astar_fails_on_njhblog(grid)},
      {"A window of 2 is faster than no window.", is_faster(grid, "window-2", "astar-r")},
      {"A window of 2 comes close to the optimum.", small_window_is_close(grid)}};

  Table table{
      "conclusions",
      "The paper's conclusions",
      "The claims of the paper's evaluation that these runs can test, within their limits.",
      {{"Claim", Content::sentence}, {"Here", Content::name}, {"Evidence", Content::sentence}}};
  for (const auto& [claim, finding] : claims) {
    if (finding.cases > 0) table.rows.push_back({{claim}, verdict_of(finding), {finding.evidence}});
  }
  const auto held =
      std::ranges::count_if(table.rows, [](auto& row) { return row[1].tone == Tone::best; });
  table.caption += fmt::format(" Holding in every case: {} of {}.", held, table.rows.size());
  return table;
}

}  // namespace flotilla::bench
