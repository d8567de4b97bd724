#include "bench/report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/entries.hpp"
#include "bench/report/standings.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Field = std::vector<Standing>;

std::string share_of(std::size_t part, std::size_t whole) {
  if (part == whole && whole == 1) return "the document";
  if (part == whole && whole == 2) return "both documents";
  if (part == whole) return "all " + counted(whole, "document");
  return fmt::format("{} of {}", format_count(part), counted(whole, "document"));
}

void tell_of_exact(const Grid& grid, const Field& exact, Answer& answer) {
  const Standing& winner = exact.front();
  answer.headline =
      fmt::format("{} {} the optimum of {} in {}.", winner.algorithm,
                  grid.algorithms.size() > 1 ? "wins: it proves" : "proves",
                  share_of(winner.proved, winner.runs), format_seconds(winner.seconds));
  if (exact.size() < 2) return;
  const Standing& second = exact[1];
  const Duel result = duel(grid, winner.algorithm, second.algorithm);
  if (result.problems == 0) {
    answer.details.push_back(fmt::format("The next exact algorithm, {}, proves {}.",
                                         second.algorithm, share_of(second.proved, second.runs)));
    return;
  }
  answer.details.push_back(
      fmt::format("It is {}, the next exact algorithm, on the {} that both finished.",
                  describe_speed(result.speedup, second.algorithm),
                  result.problems == 1 ? "document" : counted(result.problems, "document")));
  constexpr double within_noise_seconds = 0.02;
  constexpr double within_noise_speedup = 1.2;
  const bool close = result.second_seconds - result.first_seconds < within_noise_seconds ||
                     result.speedup < within_noise_speedup;
  if (close && winner.proved == second.proved && spread_key(grid).empty()) {
    answer.details.emplace_back("A lead so small may be noise: --repeat would tell.");
  }
}

std::string quality_of(const Grid& grid, const Standing& one) {
  const bool proved = std::ranges::all_of(grid.rows, &Row::proved);
  const std::string_view best = proved ? "the optimum" : "the best found";
  std::string layouts = fmt::format("it lays out {} in {}", share_of(one.layouts, one.runs),
                                    format_seconds(one.seconds));
  const bool known =
      std::ranges::all_of(grid.rows, [](auto& row) { return row.known.has_value(); });
  if (grid.algorithms.size() == 1 && !known) return layouts;
  if (one.best_layouts == one.layouts) {
    return fmt::format("{}, at {}", layouts, proved ? "the optimal cost" : "the least cost found");
  }
  if (one.mean_ratio.value_or(1) == 1) return fmt::format("{}, above {}", layouts, best);
  if (*one.mean_ratio < 1.001)
    return fmt::format("{}, within 0.1% of {} on average", layouts, best);
  return fmt::format("{}, at a mean cost {:.1f}% above {}", layouts, (*one.mean_ratio - 1) * 100,
                     best);
}

std::string tell_of_checks(const ResultSet& set, const Grid& grid, std::size_t faults) {
  if (faults > 0) return counted(faults, "check") + " failed.";
  const auto layouts = std::ranges::count_if(set.runs, &Result::has_layout);
  const auto agreed = std::ranges::count_if(grid.rows, [](const Row& row) {
    return std::ranges::count_if(row.cells, [](auto& one) { return one.second.run->proved(); }) > 1;
  });
  const auto stopped = std::ranges::count_if(set.runs, [](auto& run) { return !run.finished(); });
  std::string text =
      fmt::format("All checks held: the independent checker passed {}", counted(layouts, "layout"));
  if (agreed == std::ssize(grid.rows)) {
    text += ", and the exact algorithms agree on " + share_of(agreed, agreed);
  } else if (agreed > 0) {
    text += fmt::format(", and the exact algorithms agree wherever two finished ({})",
                        counted(agreed, "document"));
  }
  text += ".";
  if (stopped > 0) {
    text += fmt::format(" {} of {} reached a limit.", format_count(stopped),
                        counted(set.runs.size(), "run"));
  }
  return text;
}

}  // namespace

Answer answer_of(const ResultSet& set, const Grid& grid, const std::vector<std::string>& faults) {
  Field exact;
  Field inexact;
  Field oracles;
  for (const Standing& one : standings(grid)) {
    (one.oracle ? oracles : one.exact ? exact : inexact).push_back(one);
  }
  if (exact.empty()) exact = oracles;
  const bool has_proof = !exact.empty() && exact.front().proved > 0;
  if (!has_proof) inexact.insert(inexact.end(), exact.begin(), exact.end());
  std::erase_if(inexact, [](const Standing& one) { return one.layouts == 0; });

  Answer answer{.checks = tell_of_checks(set, grid, faults.size())};
  if (has_proof) {
    tell_of_exact(grid, exact, answer);
    if (!inexact.empty()) {
      answer.details.push_back(fmt::format("The best inexact algorithm is {}: {}.",
                                           inexact.front().algorithm,
                                           quality_of(grid, inexact.front())));
    }
  } else if (!inexact.empty()) {
    answer.headline =
        fmt::format("{}{}: {}.", inexact.front().algorithm,
                    grid.algorithms.size() > 1 ? " wins" : "", quality_of(grid, inexact.front()));
    if (std::ranges::none_of(set.runs, &Result::proved)) {
      answer.details.emplace_back(exact.empty() ? "No run proved an optimum."
                                                : "No run proved an optimum within its limits.");
    }
  } else {
    answer.headline = "No run found a layout.";
  }
  return answer;
}

}  // namespace flotilla::bench
