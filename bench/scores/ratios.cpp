#include "bench/scores/ratios.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

#include "bench/results/factors.hpp"
#include "bench/scores/clocks.hpp"

namespace flotilla::bench {
namespace {

constexpr std::size_t enough_documents = 5;

/// One algorithm's values on one problem, on a logarithmic scale.
struct Sample {
  Sample(const Row& row, const Cell& cell, const Quantity& quantity, Average average) {
    std::vector<double> values;
    for (const Result* run : cell.repeats) {
      const double value = quantity(row, cell, *run);
      if (std::isnan(value)) continue;
      logarithms[run->repeat] = std::log(value);
      values.push_back(deviations[run->repeat] =
                           average == Average::mean ? value : std::log(value));
    }
    if (values.empty()) return;
    // Rounding must not part two algorithms whose values are all the same.
    varies = std::ranges::min(values) != std::ranges::max(values);
    const double middle = varies ? mean(values) : values[0];
    centre = average == Average::mean ? std::log(middle) : middle;
    typical = average == Average::mean ? centre : median(values);
    // To first order, the logarithm of a mean moves by a value's distance from it over the mean.
    for (auto& [repeat, value] : deviations) {
      value = (value - middle) / (average == Average::mean ? middle : 1);
    }
  }

  /// A repeat that failed counts as the others' average.
  [[nodiscard]] double in_round(int repeat) const {
    const auto found = logarithms.find(repeat);
    return found == logarithms.end() ? centre : found->second;
  }

  bool varies = false;
  double typical = 0;
  double centre = 0;                 ///< about which the deviations lie
  std::map<int, double> deviations;  ///< by repeat
  std::map<int, double> logarithms;  ///< likewise
};

struct PairedSamples {
  Sample top;
  Sample bottom;
  bool may_be_random;
};

/// Runs that never vary say nothing of those that do, so they count only if there are no others.
bool has_enough_runs(const std::vector<PairedSamples>& problems) {
  std::size_t varied = 0;
  std::size_t all = 0;
  for (const auto& [top, bottom, may_be_random] : problems) {
    const std::size_t runs = std::min(top.deviations.size(), bottom.deviations.size());
    all += runs;
    if (top.varies || bottom.varies) varied += runs;
  }
  if (varied > 0) return varied >= enough_runs;
  return all >= enough_runs || std::ranges::none_of(problems, &PairedSamples::may_be_random);
}

std::optional<Span> span_of(const std::vector<PairedSamples>& problems,
                            const std::map<int, double>& rounds) {
  if (rounds.size() < enough_repeats) return std::nullopt;
  std::vector<double> ratios;
  for (const int repeat : rounds | std::views::keys) {
    double sum = 0;
    for (const PairedSamples& each : problems)
      sum += each.top.in_round(repeat) - each.bottom.in_round(repeat);
    ratios.push_back(std::exp(sum / static_cast<double>(problems.size())));
  }
  return Span{std::ranges::min(ratios), std::ranges::max(ratios), ratios.size()};
}

/// Takes the bottom at its slowest for the low end, and at its fastest for the high end.
Ratio ratio_between_clocks(const std::vector<Pairing>& pairs,
                           const std::function<Quantity(Clock)>& time_on,
                           Average average = Average::median) {
  const auto between = [&](Clock top, Clock bottom) {
    return ratio_of(pairs, time_on(top), time_on(bottom), average);
  };
  Ratio ratio = between(Clock::search, Clock::search);
  const Ratio lowest = between(Clock::least, Clock::wall);
  const Ratio highest = between(Clock::wall, Clock::least);
  ratio.low = std::min(ratio.low, lowest.low);
  ratio.high = std::max(ratio.high, highest.high);
  if (ratio.span && lowest.span && highest.span) {
    ratio.span->least = std::min(ratio.span->least, lowest.span->least);
    ratio.span->most = std::max(ratio.span->most, highest.span->most);
  }
  return ratio;
}

/// A median would hide the repeats that were penalised.
Average mean_if_any(const std::vector<Pairing>& pairs, bool (*is_mixed)(const Cell&)) {
  const auto has_one = [&](const Pairing& pair) {
    return is_mixed(*pair.top) || is_mixed(*pair.bottom);
  };
  return std::ranges::any_of(pairs, has_one) ? Average::mean : Average::median;
}

double cost_to_best(const Row& row, const Cell& /*cell*/, const Result& run) {
  return run.has_layout() ? row.shifted_cost_ratio(static_cast<double>(*run.cost)) : left_out;
}

/// The least that any cost can be over this side's, or 0 if that is not known. An interval over
/// documents speaks of others too, where this side may do worse. So it is held only by the cheaper.
double least_ratio_to(const std::vector<Pairing>& pairs, const Cell* Pairing::* side,
                      bool is_cheaper, bool over_repeats) {
  std::vector<double> ratios;
  for (const Pairing& pair : pairs) {
    if (!pair.top->has_layout() || !pair.bottom->has_layout()) continue;
    const Cell& cell = *(pair.*side);
    const bool is_certain = over_repeats && pair.row->proved && !cell.cost_varies;
    if (!is_certain && !(is_cheaper && (pair.row->proved || !over_repeats))) return 0;
    ratios.push_back(1 / pair.row->shifted_cost_ratio(cell.mean_cost));
  }
  return ratios.empty() ? 0 : geometric_mean(ratios);
}

}  // namespace

std::vector<Pairing> pairings(const Grid& grid, const std::string& top, const std::string& bottom) {
  std::vector<Pairing> pairs;
  for (const Row& row : grid.rows) {
    const Pairing pair{&row, row.find(top), row.find(bottom)};
    if (pair.top == nullptr || pair.bottom == nullptr) continue;
    if (!pair.top->run->unsupported && !pair.bottom->run->unsupported) pairs.push_back(pair);
  }
  return pairs;
}

Ratio ratio_of(const std::vector<Pairing>& pairs, const Quantity& top, const Quantity& bottom,
               Average average) {
  Ratio ratio;
  std::map<std::string, std::vector<double>> by_source;
  std::vector<double> centres;
  std::map<int, double> by_repeat;  // what each round adds to the sum of the centres
  bool are_repeated = true;
  std::vector<PairedSamples> problems;
  for (const Pairing& pair : pairs) {
    const Sample tops(*pair.row, *pair.top, top, average);
    const Sample bottoms(*pair.row, *pair.bottom, bottom, average);
    if (tops.deviations.empty() || bottoms.deviations.empty()) continue;
    ++ratio.problems;
    problems.push_back({tops, bottoms, pair.top->run->outside() || pair.bottom->run->outside()});
    by_source[source_of(pair.row->problem)].push_back(tops.typical - bottoms.typical);
    centres.push_back(tops.centre - bottoms.centre);
    for (const auto& [sample, sign] : {std::pair(&tops, 1.0), std::pair(&bottoms, -1.0)}) {
      const auto count = static_cast<double>(sample->deviations.size());
      are_repeated = are_repeated && count > 1;
      for (const auto& [repeat, deviation] : sample->deviations)
        by_repeat[repeat] += sign * deviation / count;
    }
  }
  if (ratio.problems == 0) return ratio;

  ratio.over_repeats = by_source.size() < enough_documents && are_repeated;
  std::vector<double> samples;
  if (ratio.over_repeats) {
    const double scale =
        static_cast<double>(by_repeat.size()) / static_cast<double>(centres.size());
    for (const auto& [repeat, share] : by_repeat) samples.push_back(mean(centres) + scale * share);
  } else {
    for (const auto& [source, values] : by_source) samples.push_back(mean(values));
  }
  const Estimate logarithm =
      average == Average::mean ? estimate_skewed_mean(samples) : estimate_mean(samples);
  ratio.value = std::exp(logarithm.value);
  if (average == Average::mean && ratio.over_repeats && !has_enough_runs(problems)) {
    ratio.low = 0;
    ratio.span = span_of(problems, by_repeat);
    return ratio;
  }
  ratio.low = std::exp(logarithm.low);
  ratio.high = std::exp(logarithm.high);
  return ratio;
}

Ratio geometric_mean_of(const Grid& grid, const std::string& algorithm, const Quantity& quantity,
                        Average average) {
  const Quantity one = [](const Row&, const Cell&, const Result&) { return 1.0; };
  return ratio_of(pairings(grid, algorithm, algorithm), quantity, one, average);
}

Ratio time_ratio(const std::vector<Pairing>& pairs) {
  return ratio_between_clocks(pairs, [](Clock clock) {
    return [clock](const Row&, const Cell&, const Result& run) {
      return run.finished() ? seconds_on(clock, run) + time_shift : left_out;
    };
  });
}

Ratio penalised_ratio(const std::vector<Pairing>& pairs, double horizon) {
  const auto time_on = [horizon](Clock clock) {
    return [clock, horizon](const Row&, const Cell& cell, const Result& run) {
      return penalised_seconds(clock, cell, run, horizon) + time_shift;
    };
  };
  return ratio_between_clocks(pairs, time_on, mean_if_any(pairs, is_solved_at_times));
}

Ratio finishing_ratio(const std::vector<Pairing>& pairs, double horizon) {
  const auto time_on = [horizon](Clock clock) {
    return [clock, horizon](const Row&, const Cell&, const Result& run) {
      return (run.finished() ? seconds_on(clock, run) : 2 * horizon) + time_shift;
    };
  };
  const auto is_mixed = [](const Cell& cell) { return cell.alike.size() < cell.repeats.size(); };
  return ratio_between_clocks(pairs, time_on, mean_if_any(pairs, is_mixed));
}

Ratio cost_ratio(const std::vector<Pairing>& pairs) {
  Ratio ratio = ratio_of(pairs, cost_to_best, cost_to_best, Average::mean);
  if (!ratio.has_interval()) return ratio;
  const double least =
      least_ratio_to(pairs, &Pairing::bottom, ratio.value >= 1, ratio.over_repeats);
  const double least_inverse =
      least_ratio_to(pairs, &Pairing::top, ratio.value <= 1, ratio.over_repeats);
  ratio.low = std::max(ratio.low, std::min(least, ratio.value));
  if (least_inverse > 0)
    ratio.high = std::min(ratio.high, std::max(1 / least_inverse, ratio.value));
  return ratio;
}

Ratio cost_over_best(const Grid& grid, const std::string& algorithm) {
  Ratio ratio = geometric_mean_of(grid, algorithm, cost_to_best, Average::mean);
  if (ratio.has_interval()) ratio.low = std::max(ratio.low, 1.0);
  return ratio;
}

}  // namespace flotilla::bench
