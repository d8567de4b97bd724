#include "bench/track/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bench/text/units.hpp"
#include "bench/track/signed_rank.hpp"

namespace flotilla::bench {
namespace {

/// The chance of any false finding in one judgement, shared out over its comparisons (Bonferroni).
constexpr double risk = 0.01;
/// Below this, where the program happens to lie in memory outweighs what it does.
constexpr double least_seconds = 1e-3;
/// A slowdown that should not pass for want of rounds without a word.
constexpr double notable_slowdown = 0.05;

/// The logarithm of new time over old, by round.
using Ratios = std::map<int, double>;

struct Series {
  std::string name;
  Ratios ratios;
};

/// Nothing unless the runs took turns on one machine.
std::optional<Ratios> ratios_in_turn(const CellPair& pair) {
  Ratios ratios;
  double last_start = 0;
  for (const Result* now : pair.now->repeats) {
    const auto found = std::ranges::find(pair.before->repeats, now->repeat, &Result::repeat);
    if (found == pair.before->repeats.end()) continue;
    const Result* before = *found;
    const auto [first, second] = std::minmax(now->started, before->started);
    if (now->machine != before->machine || first <= last_start || first == second)
      return std::nullopt;
    last_start = second;
    if (now->finished() && before->finished() && now->busy_seconds > 0 &&
        before->busy_seconds > 0) {
      ratios[now->repeat] = std::log(now->busy_seconds / before->busy_seconds);
    }
  }
  return ratios;
}

/// A small slowdown of everything shows here before it does in any one run.
Series all_together(const std::vector<Series>& all) {
  std::map<int, std::pair<double, int>> sums;
  for (const Series& series : all) {
    for (const auto& [round, ratio] : series.ratios) {
      sums[round].first += ratio;
      ++sums[round].second;
    }
  }
  Series together{"all runs together"};
  for (const auto& [round, sum] : sums) together.ratios[round] = sum.first / sum.second;
  return together;
}

std::string describe(const Interval& interval) {
  return fmt::format("{} ({} to {})", format_change(std::exp(interval.estimate)),
                     format_change(std::exp(interval.low)), format_change(std::exp(interval.high)));
}

void judge_series(const std::vector<Series>& all, double tolerance, Judgement& judgement) {
  const double risk_of_each = risk / static_cast<double>(all.size());
  const double margin = std::log1p(tolerance);
  std::size_t judged = 0;
  std::string overall;
  const double notable = std::max(notable_slowdown, 2 * tolerance);
  std::vector<std::string> undecided;
  for (const Series& series : all) {
    std::vector<double> ratios;
    for (const auto& [round, ratio] : series.ratios) ratios.push_back(ratio);
    const auto interval = signed_rank_interval(ratios, risk_of_each);
    if (!interval) continue;
    ++judged;
    overall = fmt::format("{}: {}, in {}", series.name, describe(*interval),
                          counted(ratios.size(), "round"));
    if (interval->low <= margin && interval->high > std::log1p(notable)) {
      undecided.push_back(series.name);
    }
    if (interval->low <= margin && interval->high >= -margin) continue;
    (interval->low > margin ? judgement.worse : judgement.better)
        .push_back({series.name, "time " + describe(*interval)});
    judgement.steps[series.name]["seconds"] = std::exp(interval->estimate);
  }
  if (judged > 0) {
    judgement.notes.push_back(fmt::format("Time was judged at {:.0f}% confidence over {}; {}.",
                                          100 * (1 - risk), counted(judged, "comparison"),
                                          overall));
  }
  if (!undecided.empty()) {
    judgement.notes.push_back(
        fmt::format("More rounds are needed to rule out a slowdown of {:g}%: {}.", 100 * notable,
                    list_in_words(undecided)));
  }
  if (judged < all.size()) {
    judgement.notes.push_back(fmt::format("Time was not judged in {}: that takes {} or more.",
                                          counted(all.size() - judged, "comparison"),
                                          counted(fewest_differences(risk_of_each), "round")));
  }
}

std::string why_nothing_is_timed(const std::vector<CellPair>& pairs) {
  if (pairs.empty()) return "no run finished in both sets of results";
  const auto has_rounds = [](const CellPair& pair) {
    return pair.now->alike.size() > 1 && pair.before->alike.size() > 1;
  };
  if (std::ranges::none_of(pairs, has_rounds))
    return "that takes several rounds, and these results have only one";
  if (std::ranges::any_of(pairs,
                          [&](auto& pair) { return has_rounds(pair) && ratios_in_turn(pair); })) {
    return "too few rounds have a time for both builds";
  }
  return "the two builds did not take turns on one machine";
}

}  // namespace

void judge_times(const std::vector<CellPair>& pairs, const Tolerances& tolerances,
                 Judgement& judgement) {
  std::vector<Series> all;
  std::vector<std::string> too_quick;
  for (const CellPair& pair : pairs) {
    Series series{run_name(*pair.now->run), ratios_in_turn(pair).value_or(Ratios())};
    if (series.ratios.size() < 2) continue;
    if (std::max(pair.now->seconds, pair.before->seconds) < least_seconds) {
      too_quick.push_back(series.name);
    } else {
      all.push_back(std::move(series));
    }
  }
  if (!too_quick.empty()) {
    judgement.notes.push_back(fmt::format("Too quick to time, at under {}: {}.",
                                          format_seconds(least_seconds), list_in_words(too_quick)));
  } else if (all.empty()) {
    judgement.notes.push_back("Time was not judged, since " + why_nothing_is_timed(pairs) + ".");
  }
  std::vector<Series> unaccepted = all;
  std::erase_if(unaccepted, [&](const Series& series) { return tolerances.accepts(series.name); });
  if (unaccepted.size() > 1) all.push_back(all_together(unaccepted));
  if (!all.empty()) judge_series(all, tolerances.time, judgement);
}

}  // namespace flotilla::bench
