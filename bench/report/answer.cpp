#include "bench/report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/checks.hpp"
#include "bench/report/phrases.hpp"
#include "bench/scores/metric.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Field = std::vector<Standing>;

/// " (in 13 of 15 runs)", if the repeats do not all bear out the count of documents.
std::string repeats_behind(const Standing& one, std::size_t documents, std::size_t repeats) {
  if (repeats * one.runs == documents * one.repeats) return "";
  return fmt::format(" (in {} of {})", format_count(repeats), counted(one.repeats, "run"));
}

/// "in 0.86 s", and what the other documents took besides.
std::string time_for(const Standing& one, std::size_t documents, double seconds) {
  std::string text = "in " + format_seconds(seconds);
  if (documents == one.runs || one.seconds <= seconds) return text;
  return fmt::format("{} (and spends {} on the rest)", text, format_seconds(one.seconds - seconds));
}

std::string percent_of(double share) {
  return share < 0.001 ? "under 0.1%" : fmt::format("{:.1f}%", share * 100);
}

/// These two follow a name, or "it".
std::string quality_of(const Grid& grid, const Standing& one) {
  const bool proved = std::ranges::all_of(grid.rows, &Row::proved);
  std::string layouts = fmt::format("lays out {}{} {}", share_of(one.layouts, one.runs),
                                    repeats_behind(one, one.layouts, one.laid_out_repeats),
                                    time_for(one, one.layouts, one.layout_seconds));
  const bool is_own_yardstick = std::ranges::any_of(grid.rows, [&](const Row& row) {
    return !row.known && !row.reference && row.best_run != nullptr &&
           row.best_run->algorithm == one.algorithm;
  });
  if (grid.algorithms.size() == 1 && is_own_yardstick && !one.luckiest_ratio) return layouts;
  if (one.best_layouts == one.layouts) {
    return fmt::format("{}, at {}", layouts, proved ? "the optimal cost" : "the least cost found");
  }
  const std::string spread =
      !one.luckiest_ratio
          ? ""
          : fmt::format("; its repeats have a standard deviation of {}, and the best of them {}",
                        percent_of(one.spread),
                        *one.luckiest_ratio > 1
                            ? "are " + percent_of(*one.luckiest_ratio - 1) + " above"
                            : "reach it");
  return fmt::format("{}, at a {}cost {} above {} (shifted geometric mean{})", layouts,
                     one.luckiest_ratio ? "mean " : "", percent_of(one.mean_ratio.value_or(1) - 1),
                     proved ? "the optimum" : "the best found", spread);
}

std::string feat_of(const Grid& grid, const Standing& one) {
  if (!one.by_proofs()) return quality_of(grid, one);
  return fmt::format("{} the optimum of {}{} {}", one.unchecked_proofs > 0 ? "claims" : "proves",
                     share_of(one.proved, one.runs),
                     repeats_behind(one, one.proved, one.proved_repeats),
                     time_for(one, one.proved, one.proved_seconds));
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
    if (leader.measured > 0 ? !other.contends : leader.by_proofs() && !other.exact) continue;
    rivals.push_back({&other, contest(grid, leader, other)});
  }
  return rivals;
}

std::string ground_of(const Grid& grid, const Contest& result) {
  if (result.ground == Ground::stat) return Metric(grid).title();
  if (result.ground == Ground::cost) return "cost";
  return result.deciding.problems > result.time.problems ? "penalised time" : "time";
}

/// What was added to both sides of a ratio, where that matters to its figure.
std::string shift_in(const Grid& grid, const Contest& result) {
  if (result.ground == Ground::cost) return ", with a line's height added to each";
  const double shift = result.ground == Ground::stat ? Metric(grid).shift(grid.rows.front()) : 0;
  if (shift > 0) return fmt::format(", with {} added to each", format_figure(shift));
  return result.ground != Ground::stat && result.are_too_quick ? ", with 1 ms added to each time"
                                                               : "";
}

std::string tell_of_ratio(const Grid& grid, const Standing& bottom, const Rival& top) {
  const Ratio& ratio = top.result.deciding;
  const std::string& name = top.standing->algorithm;
  if (ratio.problems == 0) {
    return fmt::format("{} and {} have a figure for no document in common.", bottom.algorithm,
                       name);
  }
  return fmt::format("The ratio of {} to {} in {} is {}{}, on {}{}.", name, bottom.algorithm,
                     ground_of(grid, top.result), format_ratio(ratio.value),
                     describe_interval(ratio) + describe_span(ratio),
                     share_of(ratio.problems, grid.rows.size()), shift_in(grid, top.result));
}

std::string tell_of_lead_in_proofs(const Rival& second) {
  const Standing& other = *second.standing;
  const Ratio& time = second.result.time;
  std::string proofs = fmt::format("The next exact algorithm, {}, proves {}.", other.algorithm,
                                   share_of(other.proved, other.runs));
  if (time.problems == 0 || (time.low <= 1 && time.high >= 1)) return proofs;
  const bool is_faster = time.value >= 1;
  const Estimate factor =
      is_faster ? Estimate(time) : Estimate{1 / time.value, 1 / time.high, 1 / time.low};
  const std::string speed = fmt::format(
      "It is {} times as {} as {}{} on the {} that both finished{}.", format_figure(factor.value),
      is_faster ? "fast" : "slow", other.algorithm, describe_interval(factor),
      time.problems == 1 ? "document" : counted(time.problems, "document"),
      second.result.are_too_quick ? ", with 1 ms added to each time" : "");
  return other.proved == other.runs ? speed : speed + " " + proofs;
}

std::string tell_of_doubt(const Standing& leader, const Rival& rival) {
  const Ratio& ratio = rival.result.deciding;
  if (!ratio.has_interval()) {
    const std::size_t repeats =
        rival.result.ground == Ground::time && !ratio.over_repeats ? enough_repeats : enough_runs;
    return fmt::format(
        "So few runs give no confidence interval, so a lead may be noise: --repeat {} would tell.",
        repeats);
  }
  if (margin_of(ratio) == Margin::equal)
    return "The runs are too quick to tell. Longer documents may.";
  const bool starts_up =
      rival.result.ground == Ground::time && (leader.outside || rival.standing->outside);
  return fmt::format("So a lead may be noise{}. More documents{} may tell.",
                     starts_up ? " or the cost of starting up" : "",
                     ratio.problems < 5 ? ", or a higher --repeat," : "");
}

/// `nearest` is the rival that is furthest from being beaten.
std::string headline_without_a_winner(const Grid& grid, const Standing& leader,
                                      const std::vector<Rival>& rivals, const Rival& nearest) {
  const Margin margin = nearest.result.margin;
  const std::string ground = ground_of(grid, nearest.result);
  std::vector<std::string> names;
  for (const Rival& rival : rivals) {
    if (rival.result.margin != margin ||
        (margin == Margin::equal && rival.result.ground != nearest.result.ground))
      continue;
    names.push_back(rival.standing->algorithm);
  }
  if (margin == Margin::undecided) {
    return fmt::format("Undecided between {} and {}{}{}.", leader.algorithm,
                       names.size() > 1 ? "each of " : "", list_in_words(names),
                       grid.study.measure.empty() ? "" : ", in " + ground);
  }
  if (margin == Margin::equal) {
    return fmt::format("{} and {}{} are equal within 5%, in {}.", leader.algorithm,
                       names.size() > 1 ? "each of " : "", list_in_words(names), ground);
  }
  if (margin == Margin::slightly_worse) {
    return fmt::format("{} is faster than {}, but perhaps by under 5%.", leader.algorithm,
                       list_in_words(names));
  }
  if (leader.measured > nearest.standing->measured) {
    return fmt::format("No winner: {} finishes more documents, but {} is {} in {}.",
                       leader.algorithm, nearest.standing->algorithm,
                       describe_margin(nearest.result), ground);
  }
  if (leader.expected_layouts > nearest.standing->expected_layouts) {
    return fmt::format("No winner: {} gives a layout more often, but {} is {}.", leader.algorithm,
                       nearest.standing->algorithm, describe_margin(nearest.result));
  }
  // The ranks count each problem, and a ratio each document, so the two can differ.
  return fmt::format("No winner: {} ranks first, but the verdict on {} against it is '{}'.",
                     leader.algorithm, nearest.standing->algorithm,
                     describe_margin(nearest.result));
}

void tell_of_leader(const Grid& grid, const Field& ranked, const Standing& leader, Answer& answer) {
  const std::vector<Rival> rivals = rivals_of(grid, ranked, leader);
  const std::string feat = feat_of(grid, leader);
  const auto nearest = std::ranges::min_element(rivals, {}, [](const Rival& rival) {
    const Margin margin = rival.result.margin;
    return std::pair(margin >= Margin::equal,
                     margin == Margin::undecided ? Margin::better : margin);
  });
  if (nearest != rivals.end() && nearest->result.margin != Margin::worse) {
    answer.headline = headline_without_a_winner(grid, leader, rivals, *nearest);
    answer.details = {fmt::format("{} {}.", leader.algorithm, feat)};
    const Contest& result = nearest->result;
    if (result.ground >= Ground::cost)
      answer.details.push_back(tell_of_ratio(grid, leader, *nearest));
    if (result.margin == Margin::undecided && result.deciding.problems > 0) {
      answer.details.push_back(tell_of_doubt(leader, *nearest));
    }
    return;
  }
  const bool by_measure = leader.measured > 0;
  const bool alone =
      by_measure ? rivals.empty() : std::ranges::count(ranked, false, &Standing::refuted) == 1;
  const std::string ground = by_measure ? " on " + Metric(grid).title() : "";
  const std::string verb = leader.unchecked_proofs > 0
                               ? "leads" + ground + ", if its unchecked claims hold"
                               : "wins" + ground;
  answer.headline = alone ? fmt::format("{} {}.", leader.algorithm, feat)
                          : fmt::format("{} {}: it {}.", leader.algorithm, verb, feat);
  if (rivals.empty()) return;
  if (leader.by_proofs() && !by_measure) {
    answer.details.push_back(tell_of_lead_in_proofs(rivals.front()));
  } else if (rivals.front().result.ground >= Ground::cost) {
    answer.details.push_back(tell_of_ratio(grid, leader, rivals.front()));
  }
}

void tell_of_study(const Grid& grid, const Field& ranked, const Standing& leader, Answer& answer) {
  const Standing* baseline = baseline_of(grid, ranked);
  if (baseline != nullptr && baseline != &leader) {
    const Rival rival{&leader, contest(grid, *baseline, leader)};
    answer.details.push_back(rival.result.ground >= Ground::cost
                                 ? tell_of_ratio(grid, *baseline, rival)
                                 : fmt::format("{} has {} than {}.", leader.algorithm,
                                               describe_margin(rival.result), baseline->algorithm));
  }
  if (grid.study.measure.empty()) return;
  std::vector<std::string> unmeasured;
  std::vector<std::string> dearer;
  for (const Standing& one : ranked) {
    if (!one.refuted && !one.contends)
      (one.measured == 0 ? unmeasured : dearer).push_back(one.algorithm);
  }
  if (!dearer.empty()) {
    answer.details.push_back(
        fmt::format("Ranked apart, for missing the best cost: {}.", list_in_words(dearer)));
  }
  if (!unmeasured.empty()) {
    answer.details.push_back(fmt::format("No finished run gives the {} of {}.",
                                         Metric(grid).title(), list_in_words(unmeasured)));
  }
}

void tell_of_failures(const Field& ranked, Answer& answer) {
  for (const Standing& one : ranked) {
    if (one.failed == 0 || one.failed == one.repeats) continue;
    answer.details.push_back(fmt::format("Of the runs of {}, {} of {} failed.", one.algorithm,
                                         format_count(one.failed), format_count(one.repeats)));
  }
}

std::string account_of(const Standing& one) {
  if (one.accounts == 0) return "does not say how long it searched (stats.seconds)";
  return fmt::format(
      "searched for {} by its own account{}", format_seconds(one.own_seconds),
      one.accounts < one.runs ? ", which covers " + share_of(one.accounts, one.runs) : "");
}

void tell_of_outsiders(const Grid& grid, const Field& ranked, Answer& answer) {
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
      "for an outside solver. {}. {} the time to start, parse and print.",
      join(accounts, "; "),
      Metric(grid).includes_start_up() ? "Unlike --measure time, this measure includes"
                                       : "No verdict rests on");
}

}  // namespace

Answer answer_of(const Grid& grid, const std::vector<std::string>& faults) {
  const Field ranked = standings(grid);
  Answer answer{.checks = tell_of_checks(grid, faults.size()), .unchecked = count_unchecked(grid)};
  if (const Standing* leader = leader_of(ranked)) {
    tell_of_leader(grid, ranked, *leader, answer);
    tell_of_study(grid, ranked, *leader, answer);
    const Standing* inexact = best_without_proofs(ranked);
    if (leader->by_proofs() && inexact != nullptr && !inexact->exact) {
      answer.details.push_back(
          fmt::format("The inexact algorithm that ranks first by cost is {}: it {}.",
                      inexact->algorithm, quality_of(grid, *inexact)));
    } else if (std::ranges::none_of(grid.runs(), &Result::proved)) {
      answer.details.emplace_back(std::ranges::any_of(ranked, &Standing::exact)
                                      ? "None of these runs proved an optimum within its limits."
                                      : "None of these runs proved an optimum.");
    }
  } else {
    answer.headline = std::ranges::any_of(ranked, &Standing::refuted) ? "No algorithm is ranked."
                                                                      : "No run found a layout.";
  }
  tell_of_failures(ranked, answer);
  tell_of_outsiders(grid, ranked, answer);
  return answer;
}

}  // namespace flotilla::bench
