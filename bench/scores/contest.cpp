#include "bench/scores/contest.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/scores/clocks.hpp"
#include "bench/scores/metric.hpp"

namespace flotilla::bench {
namespace {

/// A factor that one run's luck is taken not to explain.
constexpr double beyond_luck = 4;

using Goal = bool (Result::*)() const;
using Value = std::function<std::optional<double>(const Result&)>;

/// Whether the first reached the goal wherever the second did, and somewhere that the second missed
/// by more than luck with the clock or the dice.
bool reaches_further(const Grid& grid, const Standing& one, const Standing& other, Goal reached) {
  bool further = false;
  for (const Row& row : grid.rows) {
    const Cell* first = row.find(one.algorithm);
    const Cell* second = row.find(other.algorithm);
    if (first == nullptr || second == nullptr) continue;
    const Result& missed = *second->run;
    if (!(first->run->*reached)() && (missed.*reached)()) return false;
    if (!std::ranges::all_of(first->repeats, reached) || (missed.*reached)()) continue;
    further = further || missed.stopped_by != Stop::time ||
              seconds_on(Clock::least, *second) > beyond_luck * first->slowest;
  }
  return further;
}

/// Our algorithms give the same costs and counts every time, unless the clock stops them, and so
/// does any proof its cost. Such values need no interval, if they all point one way. Nor do others
/// that lie far enough apart.
std::optional<Margin> margin_without_interval(const std::vector<Pairing>& pairs, Ground ground,
                                              const Value& value_of) {
  const auto is_exact = [&](const Cell& cell) {
    if (ground == Ground::cost && cell.run->proved() && !cell.cost_varies) return true;
    return !cell.run->outside() && cell.run->stopped_by != Stop::time;
  };
  std::set<Margin> margins;
  for (const Pairing& pair : pairs) {
    const auto top = value_of(*pair.top->run);
    const auto bottom = value_of(*pair.bottom->run);
    if (!top || !bottom) continue;
    const auto [least, most] = std::minmax(*top, *bottom);
    const auto is_few_and_steady = [&](const Cell* cell) {
      return cell->repeats.size() < enough_repeats &&
             std::ranges::all_of(
                 cell->repeats, [&](auto* run) { return value_of(*run) == value_of(*cell->run); });
    };
    const bool are_far_apart =
        most > beyond_luck * least && is_few_and_steady(pair.top) && is_few_and_steady(pair.bottom);
    if (!(is_exact(*pair.top) && is_exact(*pair.bottom)) && !are_far_apart) return std::nullopt;
    margins.insert(top == bottom ? Margin::equal : top > bottom ? Margin::worse : Margin::better);
  }
  if (margins.size() > 1) margins.erase(Margin::equal);
  return margins.size() == 1 ? std::optional(*margins.begin()) : std::nullopt;
}

bool are_too_quick(const std::vector<Pairing>& pairs, const Ratio& shifted) {
  const Quantity plain = [](const Row&, const Cell&, const Result& run) {
    return run.finished() ? std::max(seconds_on(Clock::search, run), 1e-9) : left_out;
  };
  return shifted.problems > 0 &&
         std::abs(ratio_of(pairs, plain, plain).value / shifted.value - 1) > 0.02;
}

/// What a verdict goes by.
std::pair<double, double> ends_of(const Ratio& ratio) {
  if (ratio.span) return {ratio.span->least, ratio.span->most};
  return {ratio.low, ratio.high};
}

/// Costs and counts have no bias of a few percent, as times do, so a certain difference is clear.
Margin margin_of_counts(Ground ground, const Ratio& ratio, const std::vector<Pairing>& pairs,
                        const Value& value_of) {
  if (const auto margin = margin_without_interval(pairs, ground, value_of)) return *margin;
  const auto [low, high] = ends_of(ratio);
  if (low > 1) return Margin::worse;
  if (high < 1) return Margin::better;
  return margin_of(ratio);
}

void decide(Contest& result, Ground ground, Margin margin, const Ratio& ratio = {}) {
  result.ground = ground;
  // The shift would make any two quick times seem equal.
  const bool is_hidden = ground == Ground::time && margin == Margin::equal && result.are_too_quick;
  result.margin = is_hidden ? Margin::undecided : margin;
  result.deciding = ratio;
}

void decide_by_measure(const Grid& grid, const std::vector<Pairing>& pairs, Contest& result) {
  const Metric metric(grid);
  const Ratio& ratio = result.measured = metric.ratio(pairs);
  if (metric.kind() == Metric::Kind::time)
    return decide(result, Ground::time, margin_of(ratio), ratio);
  const Value value_of = [&](const Result& run) { return metric.of(run); };
  const Ground ground = metric.kind() == Metric::Kind::cost ? Ground::cost : Ground::stat;
  decide(result, ground, margin_of_counts(ground, ratio, pairs, value_of), ratio);
}

}  // namespace

Margin margin_of(const Ratio& ratio) {
  const auto [low, high] = ends_of(ratio);
  if (low > least_clear_lead) return Margin::worse;
  if (high < 1 / least_clear_lead) return Margin::better;
  if (low >= 1 / least_clear_lead && high <= least_clear_lead) return Margin::equal;
  if (low > 1) return Margin::slightly_worse;
  return high < 1 ? Margin::slightly_better : Margin::undecided;
}

Contest contest(const Grid& grid, const Standing& baseline, const Standing& other) {
  const std::vector<Pairing> pairs = pairings(grid, other.algorithm, baseline.algorithm);
  Contest result{time_ratio(pairs), penalised_ratio(pairs, horizon_of(grid)), cost_ratio(pairs)};
  result.are_too_quick = are_too_quick(pairs, result.time);
  const bool by_proofs = baseline.by_proofs() && other.exact;
  const Ground reach = by_proofs ? Ground::proofs : Ground::layouts;
  const Goal goal = by_proofs ? &Result::proved : &Result::has_layout;
  const bool same_costs = std::ranges::all_of(pairs, [](const Pairing& pair) {
    return pair.top->least_cost == pair.bottom->least_cost && !pair.top->cost_varies &&
           !pair.bottom->cost_varies;
  });
  if (!grid.study.measure.empty()) {
    decide_by_measure(grid, pairs, result);
  } else if (reaches_further(grid, baseline, other, goal)) {
    decide(result, reach, Margin::worse);
  } else if (reaches_further(grid, other, baseline, goal)) {
    decide(result, reach, Margin::better);
  } else if (by_proofs || same_costs) {
    const Ratio ratio = by_proofs ? result.penalised : result.time;
    decide(result, Ground::time, margin_of(ratio), ratio);
  } else {
    const Value cost = [](const Result& run) {
      return run.has_layout() ? std::optional<double>(run.cost) : std::nullopt;
    };
    decide(result, Ground::cost, margin_of_counts(Ground::cost, result.cost, pairs, cost),
           result.cost);
  }
  return result;
}

}  // namespace flotilla::bench
