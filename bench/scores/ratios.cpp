#include "bench/scores/ratios.hpp"

#include <cmath>
#include <map>

#include "bench/scores/clocks.hpp"

namespace flotilla::bench {
namespace {

constexpr double left_out = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t enough_documents = 5;

/// By repeat.
std::map<int, double> logarithms_of(const Row& row, const Cell& cell, const Quantity& quantity) {
  std::map<int, double> logarithms;
  for (const Result* run : cell.repeats) {
    const double value = quantity(row, cell, *run);
    if (!std::isnan(value)) logarithms[run->repeat] = std::log(value);
  }
  return logarithms;
}

double median_of(const std::map<int, double>& by_repeat) {
  std::vector<double> values;
  values.reserve(by_repeat.size());
  for (const auto& [repeat, value] : by_repeat) values.push_back(value);
  return median(values);
}

/// Takes the bottom at its slowest for the low end, and at its fastest for the high end.
Ratio ratio_between_clocks(const std::vector<Pairing>& pairs,
                           const std::function<Quantity(Clock)>& time_on) {
  Ratio ratio = ratio_of(pairs, time_on(Clock::search), time_on(Clock::search));
  ratio.low = std::min(ratio.low, ratio_of(pairs, time_on(Clock::least), time_on(Clock::wall)).low);
  ratio.high =
      std::max(ratio.high, ratio_of(pairs, time_on(Clock::wall), time_on(Clock::least)).high);
  return ratio;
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

std::string source_of(const Row& row) {
  const std::string& name = row.problem.document.empty() ? row.problem.name : row.problem.document;
  // The real corpus has each document under these names too.
  for (const std::string_view setup : {"-a4", "-window"}) {
    if (name.ends_with(setup)) return name.substr(0, name.size() - setup.size());
  }
  return name;
}

Ratio ratio_of(const std::vector<Pairing>& pairs, const Quantity& top, const Quantity& bottom) {
  Ratio ratio;
  std::map<std::string, std::vector<double>> by_source;
  std::map<int, std::vector<double>> by_repeat;
  for (const Pairing& pair : pairs) {
    const auto tops = logarithms_of(*pair.row, *pair.top, top);
    const auto bottoms = logarithms_of(*pair.row, *pair.bottom, bottom);
    if (tops.empty() || bottoms.empty()) continue;
    ++ratio.problems;
    by_source[source_of(*pair.row)].push_back(median_of(tops) - median_of(bottoms));
    for (const auto& [repeat, value] : tops) {
      if (bottoms.contains(repeat)) by_repeat[repeat].push_back(value - bottoms.at(repeat));
    }
  }
  if (ratio.problems == 0) return ratio;

  std::erase_if(by_repeat, [&](auto& round) { return round.second.size() < ratio.problems; });
  ratio.over_repeats = by_source.size() < enough_documents && by_repeat.size() > 1;
  std::vector<double> samples;
  const auto sample = [&](const auto& groups) {
    for (const auto& [key, values] : groups) samples.push_back(mean(values));
  };
  ratio.over_repeats ? sample(by_repeat) : sample(by_source);
  const Estimate logarithm = estimate_mean(samples);
  ratio.value = std::exp(logarithm.value);
  ratio.low = std::exp(logarithm.low);
  ratio.high = std::exp(logarithm.high);
  return ratio;
}

Ratio time_ratio(const std::vector<Pairing>& pairs) {
  return ratio_between_clocks(pairs, [](Clock clock) {
    return [clock](const Row&, const Cell&, const Result& run) {
      return run.finished() ? seconds_on(clock, run) + time_shift : left_out;
    };
  });
}

Ratio penalised_ratio(const std::vector<Pairing>& pairs, double horizon) {
  return ratio_between_clocks(pairs, [horizon](Clock clock) {
    return [clock, horizon](const Row&, const Cell& cell, const Result& run) {
      return penalised_seconds(clock, cell, run, horizon) + time_shift;
    };
  });
}

Ratio cost_ratio(const std::vector<Pairing>& pairs) {
  const Quantity cost = [](const Row& row, const Cell&, const Result& run) {
    return run.has_layout() ? row.shifted_cost_ratio(run) : left_out;
  };
  return ratio_of(pairs, cost, cost);
}

}  // namespace flotilla::bench
