#include "bench/track/distributions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "bench/scores/statistics.hpp"
#include "bench/text/units.hpp"
#include "bench/track/permutation.hpp"

namespace flotilla::bench {
namespace {

struct Test {
  bool is_paired;
  bool is_of_work;  ///< of expansions, or else of outcomes and costs
  double risk;      ///< of a false alarm, over all its comparisons
};

/// The risks add up to 1 in 20. The first has enough of that to judge five repeats of one problem.
constexpr std::array tests{Test{false, false, 0.025}, Test{true, false, 0.015},
                           Test{false, true, 0.005}, Test{true, true, 0.005}};

using Runs = std::vector<const Result*>;

std::optional<double> mean_of(const Runs& runs, Figure figure) {
  std::vector<double> values;
  for (const Result* run : runs) {
    if (const auto value = figure_of(*run, figure)) values.push_back(*value);
  }
  return values.empty() ? std::nullopt : std::optional(mean(values));
}

/// The runs of both sides that share a seed, in the same order.
std::pair<Runs, Runs> paired_by_seed(const CellPair& pair) {
  std::map<std::int32_t, const Result*> by_seed;
  for (const Result* run : pair.before->repeats) {
    if (run->seed) by_seed[*run->seed] = run;
  }
  std::pair<Runs, Runs> runs;
  for (const Result* run : pair.now->repeats) {
    const auto found = run->seed ? by_seed.find(*run->seed) : by_seed.end();
    if (found == by_seed.end()) continue;
    runs.first.push_back(by_seed.extract(found).mapped());
    runs.second.push_back(run);
  }
  return runs;
}

/// Such as "3 optimal and 2 feasible".
std::string describe_outcomes(const Runs& runs) {
  std::map<std::string, std::size_t> counts;
  for (const Result* run : runs) ++counts[describe_outcome(*run)];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [outcome, count] : counts) parts.push_back(fmt::format("{} {}", count, outcome));
  return list_in_words(parts);
}

/// One algorithm on one problem.
struct Comparison {
  CellPair cells;

  [[nodiscard]] std::string name() const { return run_name(*cells.now->run); }

  /// What is added to a figure before it is divided, so that 0 has ratios too.
  [[nodiscard]] double shift(Figure figure) const {
    return figure == Figure::cost ? cost_shift_of(cells.now->run->problem) : 1;
  }

  /// New over old, shifted; 1 if a side has no such figure.
  [[nodiscard]] double ratio(Figure figure) const {
    const auto before = mean_of(cells.before->repeats, figure);
    const auto now = mean_of(cells.now->repeats, figure);
    return before && now ? (*now + shift(figure)) / (*before + shift(figure)) : 1;
  }

  [[nodiscard]] bool is_random(Figure figure, const Variation& variation) const {
    const bool is_cut_short = !cells.now->run->finished() && !cells.before->run->finished();
    return variation.is_random(cells.now->run->algorithm, figure) ||
           (is_cut_short && figure != Figure::expands);
  }

  /// Whether it looks so bad that a reader should hear of it, even if it may be chance.
  [[nodiscard]] bool is_suspect(Figure figure) const {
    if (figure != Figure::cost) return figure == Figure::outcome && ratio(figure) > 1;
    return cells.now->has_layout() && cells.before->has_layout() &&
           std::ranges::min(cells.now->costs) > std::ranges::max(cells.before->costs);
  }

  /// The baseline of a solver that has become random must be made again before it can judge.
  [[nodiscard]] bool has_outgrown_its_baseline() const {
    return cells.before->repeats.size() == 1 && cells.now->cost_varies && ratio(Figure::cost) > 1;
  }

  [[nodiscard]] Block block(const Runs& before, const Runs& now, const Variation& variation,
                            const Test& test) const {
    Runs all = before;
    all.insert(all.end(), now.begin(), now.end());
    std::vector<Figures> figures(all.size());
    for (const Figure figure : all_figures) {
      const bool is_tested =
          (figure == Figure::expands) == test.is_of_work && is_random(figure, variation);
      // The scale must not depend on which runs are old, or dealing them again would change it.
      const double scale = mean_of(all, figure).value_or(0) + shift(figure);
      for (std::size_t run = 0; run < all.size(); ++run) {
        const auto value = is_tested ? figure_of(*all[run], figure) : std::nullopt;
        figures[run].push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()) / scale);
      }
    }
    const auto first_new = figures.begin() + std::ssize(before);
    return {{figures.begin(), first_new}, {first_new, figures.end()}, test.is_paired};
  }

  [[nodiscard]] std::string describe(Figure figure) const {
    const Runs& before = cells.before->repeats;
    const Runs& now = cells.now->repeats;
    if (figure == Figure::outcome)
      return describe_outcomes(before) + " → " + describe_outcomes(now);
    const double old = mean_of(before, figure).value_or(0);
    const double value = mean_of(now, figure).value_or(0);
    return fmt::format("mean {} {} → {}{}", figure == Figure::cost ? "cost" : "expansions",
                       format_figure(old), format_figure(value),
                       old > 0 ? " (" + format_change(value / old) + ")" : "");
  }
};

/// One algorithm's comparisons, but for those whose changes are accepted.
struct Pool {
  std::string algorithm;
  std::vector<const Comparison*> members;

  [[nodiscard]] double ratio(Figure figure) const {
    std::vector<double> ratios;
    ratios.reserve(members.size());
    for (const Comparison* member : members) ratios.push_back(member->ratio(figure));
    return geometric_mean(ratios);
  }

  [[nodiscard]] std::string describe(Figure figure) const {
    if (figure == Figure::outcome) {
      return ratio(figure) > 1 ? "fewer proofs, finished runs or layouts"
                               : "more proofs, finished runs or layouts";
    }
    return fmt::format("mean {} {}", figure == Figure::cost ? "cost" : "expansions",
                       format_change(ratio(figure)));
  }

  /// Whether even the most lopsided runs could be chance.
  [[nodiscard]] bool has_too_few_repeats() const {
    double deals = 1;
    for (const Comparison* member : members) {
      const auto old = static_cast<double>(member->cells.before->repeats.size());
      for (std::size_t run = 1; run <= member->cells.now->repeats.size(); ++run) {
        deals *= 1 + old / static_cast<double>(run);
      }
    }
    return deals * tests[0].risk < 1;
  }
};

class Trial {
 public:
  Trial(const std::vector<CellPair>& pairs, const Variation& variation,
        const Tolerances& tolerances, Judgement& judgement)
      : variation_(variation), tolerances_(tolerances), judgement_(judgement) {
    comparisons_.reserve(pairs.size());
    for (const CellPair& pair : pairs) {
      const Comparison& added = comparisons_.emplace_back(Comparison{pair});
      std::optional<std::size_t>& pool = pool_of_.emplace_back();
      if (tolerances.accepts(added.name())) continue;
      const std::string& algorithm = pair.now->run->algorithm;
      pool = std::ranges::find(pools_, algorithm, &Pool::algorithm) - pools_.begin();
      if (pool == pools_.size()) pools_.push_back({algorithm});
      pools_[*pool].members.push_back(&added);
    }
    shifts_.resize(comparisons_.size() + pools_.size());
  }

  void run() {
    for (const Test& test : tests) apply(test);
    std::vector<std::string> suspects;
    for (const Figure figure : all_figures) {
      for (std::size_t index = 0; index < comparisons_.size(); ++index) {
        const Comparison& one = comparisons_[index];
        if (is_change(index, figure, one.ratio(figure))) {
          record(one.name(), one.describe(figure), figure, one.ratio(figure), {&one});
        } else if (figure == Figure::cost && one.has_outgrown_its_baseline()) {
          judgement_.worse.push_back(
              {one.name(), one.describe(figure) + ", which could not be judged: the baseline has "
                                                  "one repeat, so make it with --repeat"});
        } else if (one.is_random(figure, variation_) && one.is_suspect(figure)) {
          suspects.push_back(fmt::format("{} ({})", one.name(), one.describe(figure)));
        }
      }
      for (std::size_t index = 0; index < pools_.size(); ++index) {
        const Pool& pool = pools_[index];
        if (pool.members.size() > 1 &&
            is_change(comparisons_.size() + index, figure, pool.ratio(figure))) {
          record("all problems/" + pool.algorithm, pool.describe(figure), figure,
                 pool.ratio(figure), pool.members);
        }
      }
    }
    for (const Pool& pool : pools_) {
      judgement_.notes.push_back(note_on(pool));
      if (pool.has_too_few_repeats()) judgement_.unjudged.push_back(pool.algorithm);
    }
    if (suspects.empty()) return;
    judgement_.notes.push_back(
        fmt::format("Worse, but perhaps by chance, which more repeats would tell: {}.",
                    list_in_words(suspects)));
  }

 private:
  void apply(const Test& test) {
    std::vector<Block> blocks;
    std::vector<std::size_t> places;
    for (std::size_t index = 0; index < comparisons_.size(); ++index) {
      const CellPair& cells = comparisons_[index].cells;
      const auto [before, now] = test.is_paired
                                     ? paired_by_seed(cells)
                                     : std::pair(cells.before->repeats, cells.now->repeats);
      if (now.empty()) continue;
      Block& block = blocks.emplace_back(comparisons_[index].block(before, now, variation_, test));
      block.pool = pool_of_[index];
      places.push_back(index);
    }
    for (std::size_t pool = 0; pool < pools_.size(); ++pool)
      places.push_back(comparisons_.size() + pool);
    const auto found = find_shifts(blocks, pools_.size(), test.risk);
    for (std::size_t index = 0; index < found.size(); ++index) {
      for (std::size_t figure = 0; figure < all_figures.size(); ++figure) {
        if (found[index][figure] != Shift::none)
          shifts_[places[index]][figure] = found[index][figure];
      }
    }
  }

  [[nodiscard]] bool is_change(std::size_t place, Figure figure, double ratio) const {
    const Shift shift = shifts_[place].at(static_cast<std::size_t>(figure));
    const double tolerance = figure == Figure::expands ? tolerances_.work : 0;
    return (shift == Shift::rose && ratio > 1 + tolerance) ||
           (shift == Shift::fell && ratio < 1 - tolerance);
  }

  void record(const std::string& name, const std::string& what, Figure figure, double ratio,
              const std::vector<const Comparison*>& members) {
    (ratio > 1 ? judgement_.worse : judgement_.better).push_back({name, what});
    for (const Comparison* member : members) {
      const double own = member->ratio(figure);
      if (own != 1 && (own > 1) == (ratio > 1))
        judgement_.steps[member->name()][std::string(key_of(figure))] = own;
    }
  }

  [[nodiscard]] static std::string note_on(const Pool& pool) {
    if (pool.has_too_few_repeats()) {
      return fmt::format(
          "{} may vary between repeats, and has too few to tell a change from chance: that takes "
          "--repeat 4 or more, in the baseline too.",
          pool.algorithm);
    }
    std::size_t runs = 0;
    std::size_t paired = 0;
    for (const Comparison* member : pool.members) {
      runs += member->cells.now->repeats.size();
      paired += paired_by_seed(member->cells).second.size();
    }
    return fmt::format(
        "{} may vary between repeats, so its distributions were tested, in {} ({} paired by seed). "
        "Its shifted mean cost moved by {}.",
        pool.algorithm, counted(runs, "run"), format_count(paired),
        format_change(pool.ratio(Figure::cost)));
  }

  const Variation& variation_;
  const Tolerances& tolerances_;
  Judgement& judgement_;
  std::vector<Comparison> comparisons_;
  std::vector<std::optional<std::size_t>> pool_of_;
  std::vector<Pool> pools_;
  std::vector<std::array<Shift, all_figures.size()>>
      shifts_;  ///< of the comparisons, and then of the pools
};

}  // namespace

void judge_distributions(const std::vector<CellPair>& pairs, const Variation& variation,
                         const Tolerances& tolerances, Judgement& judgement) {
  Trial(pairs, variation, tolerances, judgement).run();
}

}  // namespace flotilla::bench
