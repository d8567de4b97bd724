#include "bench/report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/scores/clocks.hpp"
#include "bench/scores/contest.hpp"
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

std::string describe_interval(const Ratio& ratio) {
  if (!ratio.has_interval()) return "";
  return fmt::format(" (95% interval: {} to {})", format_figure(ratio.low),
                     format_figure(ratio.high));
}

std::string proofs_of(const Standing& one) {
  return fmt::format("{} the optimum of {}", one.unchecked_proofs > 0 ? "claims" : "proves",
                     share_of(one.proved, one.runs));
}

std::string quality_of(const Grid& grid, const Standing& one) {
  const bool proved = std::ranges::all_of(grid.rows, &Row::proved);
  const std::string_view best = proved ? "the optimum" : "the best found";
  std::string layouts = fmt::format("it lays out {} in {}", share_of(one.layouts, one.runs),
                                    format_seconds(one.seconds));
  const bool known =
      std::ranges::all_of(grid.rows, [](auto& row) { return row.known || row.reference; });
  if (grid.algorithms.size() == 1 && !known) return layouts;
  if (one.best_layouts == one.layouts) {
    return fmt::format("{}, at {}", layouts, proved ? "the optimal cost" : "the least cost found");
  }
  const double percent = (one.mean_ratio.value_or(1) - 1) * 100;
  return fmt::format("{}, at a cost {} above {} (shifted geometric mean)", layouts,
                     percent < 0.1 ? "under 0.1%" : fmt::format("{:.1f}%", percent), best);
}

std::string feat_of(const Grid& grid, const Standing& one) {
  if (!one.by_proofs()) return quality_of(grid, one);
  return fmt::format("it {} in {}", proofs_of(one), format_seconds(one.seconds));
}

struct Rival {
  const Standing* standing;
  Contest result;
};

/// Those that could have beaten the leader, best first.
std::vector<Rival> rivals_of(const Grid& grid, const Field& ranked, const Standing& leader) {
  std::vector<Rival> rivals;
  for (const Standing& other : ranked) {
    if (&other == &leader || other.refuted || other.oracle != leader.oracle) continue;
    if (leader.by_proofs() && !other.exact) continue;
    rivals.push_back({&other, contest(grid, leader, other)});
  }
  return rivals;
}

std::string tell_of_lead(const Rival& second) {
  const Standing& other = *second.standing;
  const Ratio& time = second.result.time;
  std::string proofs = fmt::format("The next exact algorithm, {}, proves {}.", other.algorithm,
                                   share_of(other.proved, other.runs));
  const bool differs = time.low > 1 || time.high < 1;
  if (time.problems == 0 || !differs) return proofs;
  const std::string speed = fmt::format(
      "It is {}{} on the {} that both finished.", describe_speed(time.value, other.algorithm),
      describe_interval(time.value >= 1 ? time
                                        : Ratio{{1 / time.value, 1 / time.high, 1 / time.low}}),
      time.problems == 1 ? "document" : counted(time.problems, "document"));
  return other.proved == other.runs ? speed : speed + " " + proofs;
}

std::string tell_of_tie(const Standing& leader, const Rival& rival) {
  const Contest& result = rival.result;
  const bool by_cost = !leader.by_proofs() && result.cost.problems > 0 && result.cost.value != 1;
  const Ratio& ratio = by_cost ? result.cost : leader.by_proofs() ? result.penalised : result.time;
  const std::string& name = rival.standing->algorithm;
  if (ratio.problems == 0) return fmt::format("It and {} finished no document in common.", name);
  if (!ratio.has_interval()) {
    return "One run of one document gives no confidence interval, so a lead may be noise: "
           "--repeat 5 would tell.";
  }
  const char* measure = by_cost ? "cost" : leader.by_proofs() ? "PAR-2 time" : "time";
  return fmt::format(
      "The {} of {} over that of {} is {}{}, so a lead may be noise{}. More documents{} may tell.",
      measure, name, leader.algorithm, format_figure(ratio.value), describe_interval(ratio),
      !by_cost && (leader.outside || rival.standing->outside) ? " or the cost of starting up" : "",
      ratio.problems < 5 ? ", or a higher --repeat," : "");
}

void tell_of_leader(const Grid& grid, const Field& ranked, const Standing& leader, Answer& answer) {
  const std::vector<Rival> rivals = rivals_of(grid, ranked, leader);
  const auto is_tie = [](const Rival& rival) { return rival.result.lead == Lead::tie; };
  const std::string feat = feat_of(grid, leader);
  if (const auto nearest = std::ranges::find_if(rivals, is_tie); nearest != rivals.end()) {
    std::vector<std::string> tied{leader.algorithm};
    for (const Rival& rival : rivals) {
      if (is_tie(rival)) tied.push_back(rival.standing->algorithm);
    }
    answer.headline = fmt::format("A tie between {}.", list_in_words(tied));
    answer.details = {fmt::format("{}{}.", leader.algorithm, feat.substr(feat.find(' '))),
                      tell_of_tie(leader, *nearest)};
    return;
  }
  const bool alone = std::ranges::count(ranked, false, &Standing::refuted) == 1;
  const char* verb = leader.unchecked_proofs > 0 ? "leads, if its unchecked claims hold" : "wins";
  answer.headline = alone ? fmt::format("{}{}.", leader.algorithm, feat.substr(feat.find(' ')))
                          : fmt::format("{} {}: {}.", leader.algorithm, verb, feat);
  if (!rivals.empty() && leader.by_proofs()) answer.details.push_back(tell_of_lead(rivals.front()));
}

std::string account_of(const Standing& one) {
  if (one.accounts == 0) return "does not say how long it searched (stats.seconds)";
  return fmt::format(
      "searched for {} by its own account{}", format_seconds(one.own_seconds),
      one.accounts < one.runs ? ", which covers " + share_of(one.accounts, one.runs) : "");
}

void tell_of_outsiders(const Field& ranked, Answer& answer) {
  std::vector<std::string> refuted;
  std::vector<std::string> accounts;
  for (const Standing& one : ranked) {
    if (one.refuted) refuted.push_back(one.algorithm);
    if (!one.outside || one.refuted) continue;
    accounts.push_back(fmt::format("{} took {}, and {}", one.algorithm, format_seconds(one.seconds),
                                   account_of(one)));
  }
  if (!refuted.empty()) {
    answer.details.push_back(
        fmt::format("Refuted, and so not ranked: {}.", list_in_words(refuted)));
  }
  if (accounts.empty()) return;
  answer.clock = fmt::format(
      "The clock is wall time: of the search alone for our algorithms, and of the whole process "
      "for an outside solver. {}. No verdict rests on the time to start, parse and print.",
      join(accounts, "; "));
}

std::string tell_of_shortfalls(const ResultSet& set) {
  const auto beyond =
      std::ranges::count_if(set.runs, [](auto& run) { return run.unsupported.has_value(); });
  const auto stopped =
      std::ranges::count_if(set.runs, [](auto& run) { return !run.finished(); }) - beyond;
  const std::string all = counted(set.runs.size(), "run");
  std::string text;
  if (stopped > 0) text += fmt::format(" {} of {} reached a limit.", format_count(stopped), all);
  if (beyond > 0) {
    text += fmt::format(
        " In {} of {}, the problem was unsupported; --only changes problems to fit a part of the "
        "model.",
        format_count(beyond), all);
  }
  return text;
}

std::size_t count_unchecked(const Grid& grid) {
  std::size_t unchecked = 0;
  for (const Row& row : grid.rows) {
    for (const auto& [name, cell] : row.cells) unchecked += cell.claim == ClaimState::unchecked;
  }
  return unchecked;
}

std::string tell_of_checks(const ResultSet& set, const Grid& grid, std::size_t faults,
                           std::size_t unchecked) {
  const std::string open =
      unchecked == 0 ? ""
                     : fmt::format(
                           " {} of an optimum or a bound {} unchecked, since no search of "
                           "ours got that far within the limits.",
                           counted(unchecked, "claim"), unchecked == 1 ? "is" : "are");
  if (faults > 0) return counted(faults, "check") + " failed." + open;
  const auto layouts = std::ranges::count_if(set.runs, &Result::has_layout);
  const auto agreed = std::ranges::count_if(grid.rows, [](const Row& row) {
    return std::ranges::count_if(row.cells, [](auto& one) { return one.second.run->proved(); }) > 1;
  });
  std::string text = fmt::format("{}: the independent checker passed {}",
                                 unchecked > 0 ? "No check failed" : "All checks held",
                                 counted(layouts, "layout"));
  if (agreed == std::ssize(grid.rows)) {
    text += ", and the exact algorithms agree on " + share_of(agreed, agreed);
  } else if (agreed > 0) {
    text += fmt::format(", and the exact algorithms agree wherever two finished ({})",
                        counted(agreed, "document"));
  }
  return text + "." + open + tell_of_shortfalls(set);
}

}  // namespace

Answer answer_of(const ResultSet& set, const Grid& grid, const std::vector<std::string>& faults) {
  const Field ranked = standings(grid);
  Answer answer{.unchecked = count_unchecked(grid)};
  answer.checks = tell_of_checks(set, grid, faults.size(), answer.unchecked);
  if (const Standing* leader = leader_of(ranked)) {
    tell_of_leader(grid, ranked, *leader, answer);
    const Standing* inexact = best_without_proofs(ranked);
    if (leader->by_proofs() && inexact != nullptr && !inexact->exact) {
      answer.details.push_back(fmt::format("The best inexact algorithm is {}: {}.",
                                           inexact->algorithm, quality_of(grid, *inexact)));
    } else if (std::ranges::none_of(set.runs, &Result::proved)) {
      answer.details.emplace_back(ranked.front().exact
                                      ? "No run proved an optimum within its limits."
                                      : "No run proved an optimum.");
    }
  } else {
    answer.headline = std::ranges::any_of(ranked, &Standing::refuted) ? "No algorithm is ranked."
                                                                      : "No run found a layout.";
  }
  tell_of_outsiders(ranked, answer);
  return answer;
}

}  // namespace flotilla::bench
