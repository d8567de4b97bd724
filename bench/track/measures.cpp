#include "bench/track/measures.hpp"

#include <fmt/core.h>

#include <cmath>

#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using Value = std::optional<double>;

std::string as_count(double value) { return format_count(std::llround(value)); }
std::string as_bytes(double value) { return format_bytes(static_cast<std::uint64_t>(value)); }

bool always(const Result&, const Result&) { return true; }

/// With more threads, the peak depends on how they happen to interleave.
bool both_on_one_thread(const Result& one, const Result& other) {
  return memory_is_exact(one) && one.limits.threads == 1 && other.limits.threads == 1;
}

bool by_one_compiler(const Result& one, const Result& other) {
  return one.build.compiler == other.build.compiler;
}

Value instructions_of(const Cell& cell) {
  const std::uint64_t count = cell.repeats.front()->instructions;
  return count > 0 ? Value(count) : std::nullopt;
}

}  // namespace

constinit const std::array<Measure, 5> measures{{
    {"cost", "cost", "cost", Measure::Kind::cost,
     [](const Cell& cell) -> Value {
       return cell.has_layout() ? Value(cell.mean_cost) : std::nullopt;
     },
     always, as_count},
    {"expands", "expansions", "expansions", Measure::Kind::work,
     [](const Cell& cell) -> Value { return cell.mean_of(&Stats::expands); }, always, as_count},
    {"peak_bytes", "memory", "bytes", Measure::Kind::work,
     [](const Cell& cell) -> Value { return cell.run->stats.peak_bytes; }, both_on_one_thread,
     as_bytes},
    {"instructions", "instructions", "instructions", Measure::Kind::work, instructions_of,
     by_one_compiler, as_count},
    {"seconds", "time", "s", Measure::Kind::time,
     [](const Cell& cell) -> Value { return cell.seconds; }, always, format_seconds},
}};

bool memory_is_exact(const Result& run) { return !run.outside(); }

bool is_step(double before, double now, double tolerance) {
  constexpr double rounding = 1e-12;
  return now != before && std::abs(now - before) >= before * (tolerance - rounding);
}

std::string describe_step(const Measure& measure, double before, double now) {
  return fmt::format("{} {} → {}{}", measure.title, measure.format(before), measure.format(now),
                     before > 0 ? " (" + format_change(now / before) + ")" : "");
}

}  // namespace flotilla::bench
