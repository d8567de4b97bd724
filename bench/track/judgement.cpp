#include "bench/track/judgement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bench/text/glob.hpp"
#include "bench/text/units.hpp"
#include "bench/track/distributions.hpp"
#include "bench/track/measures.hpp"
#include "bench/track/timing.hpp"

namespace flotilla::bench {
namespace {

constexpr double slowdown_under_load = 4;

/// Finds what has become of each problem of the baseline.
class Successors {
 public:
  Successors(const Grid& now, const Grid& baseline) {
    const auto same_digest = [](const ProblemFacts& facts) { return facts.digest; };
    const auto same_name = [](const ProblemFacts& facts) { return facts.name; };
    match(now, baseline, [](const ProblemFacts& facts) { return facts.digest + " " + facts.name; });
    match(now, baseline, same_digest);
    match(now, baseline, same_name);
  }

  /// Null if it has gone.
  [[nodiscard]] const Row* of(const Row& old) const {
    const auto found = successors_.find(&old);
    return found == successors_.end() ? nullptr : found->second;
  }

 private:
  void match(const Grid& now, const Grid& baseline, std::string (*key)(const ProblemFacts&)) {
    std::multimap<std::string, const Row*> free;
    for (const Row& row : now.rows) {
      if (!taken_.contains(&row)) free.emplace(key(row.problem), &row);
    }
    for (const Row& old : baseline.rows) {
      const auto found = free.find(key(old.problem));
      if (found == free.end() || !successors_.emplace(&old, found->second).second) continue;
      taken_.insert(found->second);
      free.erase(found);
    }
  }

  std::map<const Row*, const Row*> successors_;
  std::set<const Row*> taken_;
};

class Judge {
 public:
  Judge(const Grid& now, const Grid& baseline, const Tolerances& tolerances)
      : tolerances_(tolerances) {
    variation_.learn_from(now);
    variation_.learn_from(baseline);
  }

  /// `now` is null if the run is missing.
  void compare(const Cell* now, const Cell& before) {
    name_ = run_name(*(now != nullptr ? now : &before)->run);
    judgement_.compared.push_back(name_);
    if (now == nullptr) return worse("is missing");
    if (const std::string fault = fault_of(*now); !fault.empty()) return worse(fault);
    if (now->run->problem.digest != before.run->problem.digest) {
      return worse("is missing: another problem now has that name");
    }
    if (now->run->problem.name != before.run->problem.name) {
      renamed_.insert(before.run->problem.name + " → " + now->run->problem.name);
    }
    if (now->run->limits != before.run->limits) {
      other_limits_ = fmt::format("The limits differ: {}; the baseline had {}.",
                                  describe(now->run->limits), describe(before.run->limits));
    }
    // A failure has been mended, whatever the other repeats did.
    if (!before.failed.empty() && before.run->failure.empty()) better("no longer fails");
    const std::size_t regressions = judgement_.worse.size();
    compare_outcomes(*now, before);
    if (judgement_.worse.size() > regressions && now->run->outside() &&
        std::min(now->repeats.size(), before.repeats.size()) == 1) {
      run_once_.insert(now->run->algorithm);
    }
  }

  void admit(const Cell& newcomer) {
    name_ = run_name(*newcomer.run);
    newcomers_.push_back(name_);
    const std::string fault = fault_of(newcomer);
    if (fault.empty()) return;
    judgement_.compared.push_back(name_);
    worse(fault);
  }

  Judgement conclude() {
    const auto note = [&](std::string_view lead, const std::vector<std::string>& runs) {
      if (runs.empty()) return;
      judgement_.notes.push_back(fmt::format("{}: {}.", lead, list_in_words(runs)));
    };
    if (!other_limits_.empty()) judgement_.notes.push_back(other_limits_);
    note("Renamed", {renamed_.begin(), renamed_.end()});
    note("Not in the baseline", newcomers_);
    note("Unsupported by the solver, so not measured", unsupported_);
    note("Cut short by a limit, so not compared by count", cut_short_);
    note("So near the time limit that finishing is chance", borderline_);
    note("Run once, and so taken to be deterministic (a random solver needs --repeat)",
         {run_once_.begin(), run_once_.end()});
    judge_distributions(random_, variation_, tolerances_, judgement_);
    judge_times(finished_, tolerances_, judgement_);
    excuse_the_accepted();
    return std::move(judgement_);
  }

 private:
  static std::string fault_of(const Cell& cell) {
    if (!cell.failed.empty()) {
      const std::string share = fmt::format("{} of {} ", cell.failed.size(), cell.repeats.size());
      return (cell.repeats.size() > 1 ? share : "") + "failed: " + cell.failed.front()->failure;
    }
    return cell.claim == ClaimState::refuted ? "claims an optimum or a bound that is refuted" : "";
  }

  void excuse_the_accepted() {
    std::erase_if(judgement_.worse, [&](const Change& change) {
      const bool accepted = tolerances_.accepts(change.run);
      if (accepted) judgement_.accepted.push_back(change);
      return accepted;
    });
    for (const std::string& pattern : tolerances_.accepted) {
      const auto matches = [&](const std::string& run) { return matches_glob(pattern, run); };
      if (std::ranges::any_of(judgement_.compared, matches)) continue;
      judgement_.notes.push_back(
          fmt::format("--accept '{}' matches no run; a run is PROBLEM/ALGORITHM.", pattern));
    }
  }

  void worse(const std::string& what) { judgement_.worse.push_back({name_, what}); }
  void better(const std::string& what) { judgement_.better.push_back({name_, what}); }
  void changed(bool for_the_worse, const std::string& what) {
    for_the_worse ? worse(what) : better(what);
  }

  /// Whether the clock alone may have stopped a run that the other, near the same limit, finished.
  [[nodiscard]] bool is_borderline(const Result& stopped, const Cell& finished) const {
    const auto most_work =
        static_cast<double>(finished.run->stats.expands) * (1 + tolerances_.work);
    return stopped.stopped_by == Stop::time && stopped.limits == finished.run->limits &&
           stopped.limits.seconds > 0 &&
           finished.seconds * slowdown_under_load > stopped.limits.seconds &&
           static_cast<double>(stopped.stats.expands) <= most_work;
  }

  /// Whether its figures are to be tested as distributions. What the clock stops gets further on a
  /// faster machine.
  [[nodiscard]] bool is_for_testing(const Cell& now, const Cell& before) const {
    const Result& run = *now.run;
    if (!is_stopped_by_clock(now) && !is_stopped_by_clock(before))
      return variation_.is_random(run.algorithm);
    return run.limits == before.run->limits && !run.machine.empty() &&
           run.machine == before.run->machine;
  }

  /// No difference in machines explains the loss of a layout that always came early.
  static bool has_lost_its_layout(const Cell& now, const Cell& before) {
    const auto was_early = [](const Result* run) {
      return run->has_layout() && !run->improvements.empty() &&
             run->improvements.front().seconds * slowdown_under_load < run->limits.seconds;
    };
    return now.run->outside() && !now.has_layout() && now.run->limits == before.run->limits &&
           std::ranges::all_of(before.repeats, was_early);
  }

  void compare_outcomes(const Cell& now, const Cell& before) {
    const Result& run = *now.run;
    const Result& old = *before.run;
    if (!old.finished() && has_lost_its_layout(now, before)) return worse("no longer has a layout");
    const bool is_tested = is_for_testing(now, before);
    if (is_tested && !tolerances_.times_only) random_.push_back({&now, &before});
    const bool is_chance = variation_.is_random(run.algorithm, Figure::outcome);
    const std::string outcomes =
        fmt::format("{} → {}", describe_outcome(old), describe_outcome(run));
    if (run.finished() != old.finished()) {
      if (is_chance && is_tested) return;
      if (old.finished() ? is_borderline(run, before) : is_borderline(old, now)) {
        return borderline_.push_back(name_);
      }
      return changed(old.finished(),
                     (old.finished() ? "no longer finishes: " : "now finishes: ") + outcomes);
    }
    if (!run.finished()) {
      if (run.unsupported || !is_tested)
        (run.unsupported ? unsupported_ : cut_short_).push_back(name_);
      if (run.has_layout() != old.has_layout() && (run.unsupported || old.unsupported)) {
        return changed(old.has_layout(), outcomes);
      }
      // A limit on work or memory stops a run at the same place every time.
      const bool repeatable = run.limits == old.limits && memory_is_exact(run) &&
                              run.stopped_by != Stop::time && old.stopped_by != Stop::time;
      if (repeatable && !tolerances_.times_only) compare_layouts(run, old);
      return;
    }
    finished_.push_back({&now, &before});
    if (tolerances_.times_only) return;
    if (run.proved() != old.proved() && !is_chance) changed(old.proved(), outcomes);
    if (!variation_.is_random(run.algorithm, Figure::cost)) compare_layouts(run, old);
    compare_counts(now, before);
  }

  void compare_layouts(const Result& run, const Result& old) {
    if (run.has_layout() != old.has_layout()) {
      changed(old.has_layout(), old.has_layout() ? "no longer has a layout" : "now has a layout");
    } else if (run.cost != old.cost) {
      const bool contradicts = old.proved() && run.cost < old.cost;
      changed(run.cost > old.cost,
              fmt::format("cost {} → {}{}", format_count(*old.cost), format_count(*run.cost),
                          contradicts ? ", so the baseline's optimum was none" : ""));
    } else if (run.proved() && old.proved() && run.style_rank && old.style_rank &&
               run.style_rank != old.style_rank) {
      changed(run.style_rank > old.style_rank,
              fmt::format("style rank {} → {}", *old.style_rank, *run.style_rank));
    }
  }

  void compare_counts(const Cell& now, const Cell& before) {
    for (const Measure& measure : measures) {
      if (measure.kind != Measure::Kind::work || !measure.is_comparable(*now.run, *before.run) ||
          variation_.is_random(now.run->algorithm, figure_keyed(measure.key))) {
        continue;
      }
      const auto value = measure.of(now);
      const auto old = measure.of(before);
      if (!value || !old || !is_step(*old, *value, tolerances_.work)) continue;
      changed(value > old, describe_step(measure, *old, *value));
    }
  }

  Tolerances tolerances_;
  Judgement judgement_;
  std::string name_;
  std::string other_limits_;
  std::set<std::string> renamed_;
  std::vector<std::string> newcomers_;
  std::vector<std::string> unsupported_;
  std::vector<std::string> cut_short_;
  std::vector<std::string> borderline_;
  std::set<std::string> run_once_;
  std::vector<CellPair> finished_;
  std::vector<CellPair> random_;
  Variation variation_;
};

}  // namespace

bool Tolerances::accepts(const std::string& run) const {
  return std::ranges::any_of(accepted, [&](auto& pattern) { return matches_glob(pattern, run); });
}

std::string Judgement::verdict() const {
  std::string scope = counted(compared.size(), "run");
  if (!accepted.empty()) scope += ", besides " + counted(accepted.size(), "accepted change");
  if (worse.empty() && !unjudged.empty()) {
    return fmt::format("No regression shown in {}, but {} could not be judged.", scope,
                       list_in_words(unjudged));
  }
  if (worse.empty()) return fmt::format("No regression in {}.", scope);
  return fmt::format("{} in {}.", counted(worse.size(), "regression"), scope);
}

std::string run_name(const Result& run) { return run.problem.name + "/" + run.algorithm; }

Judgement judge(const Grid& now, const Grid& baseline, const Tolerances& tolerances) {
  Judge judge(now, baseline, tolerances);
  const Successors successors(now, baseline);
  std::set<const Cell*> matched;
  for (const Row& old_row : baseline.rows) {
    const Row* row = successors.of(old_row);
    for (const auto& [algorithm, before] : old_row.cells) {
      const Cell* cell = row == nullptr ? nullptr : row->find(algorithm);
      matched.insert(cell);
      judge.compare(cell, before);
    }
  }
  for (const Row& row : now.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      if (!matched.contains(&cell)) judge.admit(cell);
    }
  }
  return judge.conclude();
}

}  // namespace flotilla::bench
