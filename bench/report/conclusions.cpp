// The claims of the paper's section 5, each put to the runs at hand. A claim is judged on counts
// where the paper gives counts, and by an interval where it gives times.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>

#include "bench/report/paper_figures.hpp"
#include "bench/report/phrases.hpp"
#include "bench/report/tables.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

const Entry holds{.text = "holds", .tone = Tone::best};
const Entry fails{.text = "does not hold", .tone = Tone::bad};
const Entry untested{.text = "not tested", .tone = Tone::faint};

struct Finding {
  Entry verdict;
  std::string evidence;
};

/// Nothing if the claim's algorithms or documents were not run.
using Outcome = std::optional<Finding>;

/// `test` says whether a document bears the claim out, or nothing if its runs cannot tell.
Finding by_documents(const Grid& grid, const std::string& what,
                     const std::function<std::optional<bool>(const Row&)>& test) {
  std::size_t cases = 0;
  std::vector<std::string> exceptions;
  for (const Row& row : grid.rows) {
    const std::optional<bool> is_so = test(row);
    cases += is_so.has_value();
    if (is_so == false) exceptions.push_back(row.problem.name);
  }
  if (cases == 0) return {untested, "No run that bears on it got far enough to tell."};
  const std::size_t in_favour = cases - exceptions.size();
  std::string evidence = cases == 1 ? fmt::format("{}: {}, on the one document that can tell.",
                                                  what, in_favour > 0 ? "yes" : "no")
                                    : fmt::format("{} on {} of the {} documents that can tell.",
                                                  what, in_favour, cases);
  if (exceptions.empty()) return {holds, evidence};
  if (in_favour == 0) return {fails, evidence};
  evidence += fmt::format(" It is not so on {}.", list_in_words(exceptions));
  return {{in_favour * 4 >= cases * 3 ? "mostly holds" : "holds in part"}, evidence};
}

double plain_seconds(const Row& /*row*/, const Cell& /*cell*/, const Result& run) {
  return std::max(run.stats.seconds, 1e-6);
}

/// That `slow` takes over `factor` times as long as `fast`.
Outcome is_slower(const Grid& grid, const std::string& slow, const std::string& fast,
                  double factor = 1) {
  std::vector<Pairing> pairs = pairings(grid, slow, fast);
  if (pairs.empty()) return std::nullopt;
  // A run that was cut short says something only if it had already lost.
  std::erase_if(pairs, [&](const Pairing& pair) {
    const bool is_so = pair.top->seconds > factor * pair.bottom->seconds;
    return !(is_so ? pair.bottom : pair.top)->run->finished();
  });
  if (pairs.empty()) return Finding{untested, "No run got far enough to tell."};
  const auto cut_short = std::ranges::count_if(pairs, [](const Pairing& pair) {
    return !pair.top->run->finished() || !pair.bottom->run->finished();
  });
  const Ratio ratio = ratio_of(pairs, plain_seconds, plain_seconds);
  std::string evidence =
      fmt::format("{} takes {} times as long as {}{}, on {}.", slow, format_ratio(ratio.value),
                  fast, describe_interval(ratio), counted(pairs.size(), "document"));
  if (cut_short > 0)
    evidence +=
        fmt::format(" On {} of them, the slower counts only as far as its limit.", cut_short);
  if (!ratio.has_interval()) return Finding{untested, evidence + " One run gives no interval."};
  if (ratio.low > factor * least_clear_lead) return Finding{holds, evidence};
  // Runs that were cut short have pulled the ratio towards the factor, and perhaps past it.
  const bool is_understated =
      std::ranges::any_of(pairs, [](auto& pair) { return !pair.top->run->finished(); });
  if (ratio.high < factor / least_clear_lead && !is_understated) return Finding{fails, evidence};
  if (is_understated) evidence += " So the true ratio may be higher.";
  return Finding{{"undecided"}, evidence};
}

Outcome r_expands_less(const Grid& grid) {
  if (pairings(grid, "astar-r", "astar-s").empty()) return std::nullopt;
  return by_documents(grid, "astar-r makes fewer expansions than astar-s",
                      [](const Row& row) -> std::optional<bool> {
                        const Cell* by_r = row.find("astar-r");
                        const Cell* by_s = row.find("astar-s");
                        if (by_r == nullptr || by_s == nullptr) return std::nullopt;
                        const bool is_so = by_r->run->stats.expands < by_s->run->stats.expands;
                        return (is_so ? by_r : by_s)->run->finished() ? std::optional(is_so)
                                                                      : std::nullopt;
                      });
}

Outcome counts_agree(const Grid& grid, const CountsTable& astar) {
  const auto bears_on_it = [&](const Row& row) {
    return row.find(astar.algorithm) && astar.expansions_for(row.problem);
  };
  if (std::ranges::none_of(grid.rows, bears_on_it)) return std::nullopt;
  Finding finding =
      by_documents(grid,
                   fmt::format("{} is within a factor of {} of the paper's expansions",
                               astar.algorithm, agreeing_factor),
                   [&](const Row& row) { return astar.agrees_with(row); });
  if (grid.rows.front().problem.stands_for.empty()) {
    finding.evidence +=
        " That is weak evidence: the stand-ins' seeds were picked to match Table 4. --instances "
        "tries others.";
  }
  return finding;
}

Outcome oracle_hardly_helps(const Grid& grid) {
  const std::vector<Pairing> pairs = pairings(grid, "astar-r", "astar-r-oracle");
  if (pairs.empty()) return std::nullopt;
  Finding finding{untested, "The paper gives no figure for it."};
  if (const Ratio ratio = time_ratio(pairs); ratio.problems > 0) {
    finding.evidence += fmt::format(" Here astar-r takes {} times as long as astar-r-oracle{}.",
                                    format_ratio(ratio.value), describe_interval(ratio));
  }
  return finding;
}

/// Whether a run finishes depends on its machine and its limits, and its expansions do not.
Outcome njhblog_is_too_hard(const Grid& grid) {
  const Grid blogs = grid.with_rows([](const Row& row) {
    const PaperFigures* paper = paper_row(row.problem);
    return paper != nullptr && paper->document == "njhblog" && row.find("astar-r") != nullptr;
  });
  if (blogs.rows.empty()) return std::nullopt;
  const double most = most_paper_expansions();
  Finding finding =
      by_documents(blogs, fmt::format("astar-r needs over {} expansions", format_figure(most)),
                   [&](const Row& row) {
                     const Result& run = *row.find("astar-r")->run;
                     const bool is_so = static_cast<double>(run.stats.expands) > most;
                     return is_so || run.finished() ? std::optional(is_so) : std::nullopt;
                   });
  if (blogs.rows.size() == 1) {
    const Result& run = *blogs.rows.front().find("astar-r")->run;
    finding.evidence += fmt::format(" It ends with '{}' after {}.", describe_outcome(run),
                                    counted(run.stats.expands, "expansion"));
  }
  return finding;
}

Outcome small_window_is_close(const Grid& grid) {
  // The paper calls its worst miss but for Arch similar to the optimum, and that is 3%.
  constexpr double close = 1.03;
  if (pairings(grid, "window-2", "window-2").empty()) return std::nullopt;
  return by_documents(grid, "window-2 is within 3% of the optimum",
                      [](const Row& row) -> std::optional<bool> {
                        const Cell* window = row.find_finished("window-2");
                        if (window == nullptr || !row.proved) return std::nullopt;
                        const auto ratio = row.cost_ratio(*window);
                        return ratio && *ratio <= close;
                      });
}

std::vector<std::pair<std::string, Outcome>> test_claims(const Grid& grid) {
  return {
      {"Dynamic programming with no pruning is impractical: over ten times as slow as A* with "
       "r(P).",
       is_slower(grid, "dp", "astar-r", 10)},
      {"Leeching is slower than knowing the optimum.", is_slower(grid, "dp-leech", "dp-oracle")},
      {"A* with s(P) is slower than dynamic programming that knows the optimum.",
       is_slower(grid, "astar-s", "dp-oracle")},
      {"A* is faster with r(P) than with s(P).", r_expands_less(grid)},
      {"A* with r(P) is faster than dynamic programming that knows the optimum.",
       is_slower(grid, "dp-oracle", "astar-r")},
      {"A* with s(P) does the work of Table 3.", counts_agree(grid, counts_tables[0])},
      {"A* with r(P) does the work of Table 4.", counts_agree(grid, counts_tables[1])},
      {"Knowing the optimum does little for A* with r(P).", oracle_hardly_helps(grid)},
      {"A* with r(P) cannot finish njhblog in the most expansions of any run that the paper "
       "finished.",
       njhblog_is_too_hard(grid)},
      {"A window of 2 is faster than no window.", is_slower(grid, "astar-r", "window-2")},
      {"A window of 2 comes close to the optimum.", small_window_is_close(grid)}};
}

std::string origin_of(const ProblemFacts& problem) {
  if (!problem.stands_for.empty()) return "other seeds";
  if (paper_figures(problem) != nullptr) return "stand-ins";
  return problem.synthetic ? "other synthetic" : "real";
}

}  // namespace

Table conclusions_table(const Grid& grid) {
  Table table{"conclusions",
              "The paper's conclusions",
              "The paper's claims about the algorithms that were run. One of counts or costs holds "
              "if every document bears it out, "
              "mostly holds if three quarters do, and holds in part if any does. One of times "
              "holds, or does "
              "not, if its 95% interval lies over 5% to that side, and is else undecided.",
              {{"Claim", Content::sentence},
               {"Documents", Content::name},
               {"Here", Content::name},
               {"Evidence", Content::sentence}}};
  for (const char* origin : {"stand-ins", "other seeds", "other synthetic", "real"}) {
    const Grid part =
        grid.with_rows([&](const Row& row) { return origin_of(row.problem) == origin; });
    for (const auto& [claim, finding] : test_claims(part)) {
      if (finding) table.rows.push_back({{claim}, {origin}, finding->verdict, {finding->evidence}});
    }
  }
  return table;
}

}  // namespace flotilla::bench
