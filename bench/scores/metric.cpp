#include "bench/scores/metric.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <stdexcept>

#include "bench/scores/clocks.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

[[noreturn]] void refuse_measure(const Grid& grid) {
  std::set<std::string> counters;
  for (const Result* run : grid.runs()) {
    for (const auto& [name, value] : run->counters) counters.insert(name);
  }
  std::vector<std::string> names{"time", "cost", "expands", "memory"};
  names.insert(names.end(), counters.begin(), counters.end());
  throw std::invalid_argument(fmt::format("--measure: no run gives '{}'; there are {}",
                                          grid.study.measure, list_in_words(names)));
}

}  // namespace

Metric::Metric(const Grid& grid)
    : stat_(grid.study.measure), title_(stat_), horizon_(horizon_of(grid)) {
  if (stat_.empty() || stat_ == "time") {
    kind_ = Kind::time;
    title_ = "time";
    unit_ = "s";
    shift_ = time_shift;
  } else if (stat_ == "cost") {
    kind_ = Kind::cost;
  } else {
    if (stat_ == "memory") stat_ = "peak_bytes";
    if (stat_ == "expands") title_ = "expansions";
    if (stat_ == "peak_bytes") unit_ = "bytes";
    choose_shift(grid);
  }
}

/// A solver's counter may be on any scale, so it is shifted only if it must be, by its least value.
void Metric::choose_shift(const Grid& grid) {
  std::set<double> values;
  for (const Result* run : grid.runs()) {
    const auto value = reached_by(*run);
    if (!value) continue;
    if (*value < 0) {
      throw std::invalid_argument(
          fmt::format("--measure: {} has {} of {}, and a ratio needs 0 or more",
                      describe(run->key()), stat_, *value));
    }
    values.insert(*value);
  }
  if (values.empty() && !is_standard(stat_)) refuse_measure(grid);
  if (values.erase(0) > 0) shift_ = values.empty() ? 1 : *values.begin();
}

bool Metric::is_standard(const std::string& name) {
  return name == "time" || name == "cost" || name == "memory" ||
         std::ranges::count(standard_stats(), name) > 0;
}

std::string Metric::heading() const {
  std::string text = title_;
  // A solver's own name for a counter stays as it is.
  if (kind_ != Kind::stat || is_standard(stat_)) text[0] = static_cast<char>(std::toupper(text[0]));
  return text;
}

std::string Metric::format(double value) const {
  if (kind_ == Kind::time) return format_seconds(value);
  if (value > 1e18) return format_figure(value);
  if (unit_ == "bytes") return format_bytes(std::llround(value));
  return value == std::floor(value) ? format_count(std::llround(value)) : format_figure(value);
}

std::optional<double> Metric::reached_by(const Result& run) const {
  if (kind_ == Kind::time) return seconds_on(Clock::search, run);
  if (kind_ == Kind::cost) return run.has_layout() ? std::optional<double>(run.cost) : std::nullopt;
  return stat_of(run, stat_);
}

std::optional<double> Metric::reached_by(const Cell& cell) const {
  if (kind_ == Kind::time) return seconds_on(Clock::search, cell);
  if (kind_ == Kind::cost) return cell.has_layout() ? std::optional(cell.mean_cost) : std::nullopt;
  std::vector<double> values;
  for (const Result* run : cell.alike) {
    if (const auto value = reached_by(*run)) values.push_back(*value);
  }
  return values.empty() ? std::nullopt : std::optional(mean(values));
}

std::optional<double> Metric::of(const Result& run) const {
  return kind_ == Kind::cost || run.finished() ? reached_by(run) : std::nullopt;
}

std::optional<double> Metric::of(const Cell& cell) const {
  return kind_ == Kind::cost || cell.run->finished() ? reached_by(cell) : std::nullopt;
}

double Metric::shift(const Row& row) const {
  return kind_ == Kind::cost ? row.cost_shift() : shift_;
}

Ratio Metric::ratio(const std::vector<Pairing>& pairs) const {
  if (kind_ == Kind::time) return finishing_ratio(pairs, horizon_);
  if (kind_ == Kind::cost) return cost_ratio(pairs);
  const Quantity shifted = [this](const Row&, const Cell& cell, const Result& run) {
    return (cell.run->finished() ? of(run) : std::nullopt).value_or(left_out) + shift_;
  };
  return ratio_of(pairs, shifted, shifted, Average::mean);
}

}  // namespace flotilla::bench
