#include "bench/track/judgement.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "bench/results/result_file.hpp"
#include "bench/text/units.hpp"
#include "bench/track/measures.hpp"
#include "bench/track/timing.hpp"

namespace flotilla::bench {
namespace {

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

bool matches_glob(const std::string& pattern, const std::string& run) {
  // A variant's name has brackets, which a glob would take for a set of letters.
  std::string literal_brackets;
  for (const char letter : pattern) {
    literal_brackets += letter == '[' ? "\\[" : std::string(1, letter);
  }
  return pattern == run || fnmatch(pattern.c_str(), run.c_str(), 0) == 0 ||
         fnmatch(literal_brackets.c_str(), run.c_str(), 0) == 0;
}

class Judge {
 public:
  explicit Judge(const Tolerances& tolerances) : tolerances_(tolerances) {}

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
    compare_outcomes(*now, before);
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
    judge_times(finished_, tolerances_, judgement_);
    excuse_the_accepted();
    return std::move(judgement_);
  }

 private:
  static std::string fault_of(const Cell& cell) {
    if (!cell.run->failure.empty()) return "failed: " + cell.run->failure;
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
    constexpr double slowdown_under_load = 4;
    const auto most_work =
        static_cast<double>(finished.run->stats.expands) * (1 + tolerances_.work);
    return stopped.stopped_by == Stop::time && stopped.limits == finished.run->limits &&
           stopped.limits.seconds > 0 &&
           finished.seconds * slowdown_under_load > stopped.limits.seconds &&
           static_cast<double>(stopped.stats.expands) <= most_work;
  }

  void compare_outcomes(const Cell& now, const Cell& before) {
    const Result& run = *now.run;
    const Result& old = *before.run;
    const std::string outcomes =
        fmt::format("{} → {}", describe_outcome(old), describe_outcome(run));
    if (run.finished() != old.finished()) {
      if (old.finished() ? is_borderline(run, before) : is_borderline(old, now)) {
        return borderline_.push_back(name_);
      }
      return changed(old.finished(),
                     (old.finished() ? "no longer finishes: " : "now finishes: ") + outcomes);
    }
    if (!run.finished()) {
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
    if (run.proved() != old.proved()) changed(old.proved(), outcomes);
    compare_layouts(run, old);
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
      if (measure.kind != Measure::Kind::work || !measure.is_comparable(*now.run, *before.run)) {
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
  std::vector<TimedPair> finished_;
};

}  // namespace

bool Tolerances::accepts(const std::string& run) const {
  return std::ranges::any_of(accepted, [&](auto& pattern) { return matches_glob(pattern, run); });
}

std::string Judgement::verdict() const {
  std::string scope = counted(compared.size(), "run");
  if (!accepted.empty()) scope += ", besides " + counted(accepted.size(), "accepted change");
  if (worse.empty()) return fmt::format("No regression in {}.", scope);
  return fmt::format("{} in {}.", counted(worse.size(), "regression"), scope);
}

std::string run_name(const Result& run) { return run.problem.name + "/" + run.algorithm; }

Judgement judge(const Grid& now, const Grid& baseline, const Tolerances& tolerances) {
  Judge judge(tolerances);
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

std::string baseline_to_json(const Grid& grid) {
  std::string text;
  for (const Row& row : grid.rows) {
    for (const auto& [algorithm, cell] : row.cells) {
      Result run = *cell.run;
      run.repeat = 1;
      run.instructions = cell.repeats.front()->instructions;
      // Its time tells how near a run came to its limit, and its compiler whose instructions it
      // has.
      run.stats.seconds = run.limits.seconds > 0 ? cell.seconds : 0;
      run.build = {.compiler = run.instructions > 0 ? run.build.compiler : ""};
      run.busy_seconds = run.cpu_seconds = run.start_up_seconds = run.search_seconds = 0;
      run.started = 0;
      run.improvements.clear();
      run.reference.reset();
      if (run.outside()) run.stats.peak_bytes = 0;
      run.machine = run.drawing = run.solver_digest = run.log = "";
      run.plan.reset();
      text += result_to_json(run);
    }
  }
  return text;
}

}  // namespace flotilla::bench
