#include "bench/results/result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bench/text/units.hpp"
#include "formats/names.hpp"

namespace flotilla::bench {
namespace {

/// The name without a `mark` and a number at its end.
std::string without_numbered(const std::string& name, std::string_view mark) {
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  return stem.ends_with(mark) ? stem.substr(0, stem.size() - mark.size()) : name;
}

bool is_named_by_threads(const Result& result) {
  return without_label(result.algorithm).ends_with(with_threads("", result.limits.threads));
}

using StandardStat = std::pair<const char*, double (*)(const Result&)>;

constexpr std::array<StandardStat, 10> standard{{
    {"pushes", [](const Result& run) -> double { return run.stats.pushes; }},
    {"pops", [](const Result& run) -> double { return run.stats.pops; }},
    {"expands", [](const Result& run) -> double { return run.stats.expands; }},
    {"seconds", [](const Result& run) { return run.stats.seconds; }},
    {"peak_bytes", [](const Result& run) -> double { return run.stats.peak_bytes; }},
    {"busy_seconds", [](const Result& run) { return run.busy_seconds; }},
    {"instructions", [](const Result& run) -> double { return run.instructions; }},
    {"cpu_seconds", [](const Result& run) { return run.cpu_seconds; }},
    {"start_up_seconds", [](const Result& run) { return run.start_up_seconds; }},
    {"search_seconds", [](const Result& run) { return run.search_seconds; }},
}};

}  // namespace

std::optional<double> stat_of(const Result& run, const std::string& name) {
  for (const auto& [key, value_in] : standard) {
    // Files hold 0 for a count that a solver did not give.
    if (key == name) return value_in(run) > 0 ? std::optional(value_in(run)) : std::nullopt;
  }
  const auto found = run.counters.find(name);
  return found == run.counters.end() ? std::nullopt : std::optional(found->second);
}

const std::vector<std::string>& standard_stats() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> keys(standard.size());
    std::ranges::transform(standard, keys.begin(), &StandardStat::first);
    return keys;
  }();
  return names;
}

std::string with_threads(const std::string& algorithm, int threads) {
  return fmt::format("{} @{}", algorithm, threads);
}

std::string without_label(const std::string& algorithm) {
  return without_numbered(algorithm, " #");
}

std::string without_marks(const std::string& algorithm) {
  return without_numbered(without_label(algorithm), " @");
}

std::optional<Algorithm> our_algorithm(const Result& result) {
  return result.outside() ? std::nullopt : verify::find_solver(without_marks(result.algorithm));
}

std::string describe(const RunKey& run) {
  const auto& [problem, algorithm, repeat] = run;
  return fmt::format("{} on {}{}", algorithm, problem,
                     repeat > 1 ? fmt::format(" (repeat {})", repeat) : "");
}

std::string describe_outcome(const Result& result) {
  if (!result.failure.empty()) return "failed";
  if (result.unsupported) return "unsupported";
  if (result.finished()) return std::string(formats::enum_name(result.status));
  // An oracle algorithm is not started if `sweep` could not find the optimum to give it.
  const bool unstarted = result.stats.pushes == 0 && result.stats.peak_bytes == 0;
  if (const auto ours = our_algorithm(result); unstarted && ours && ours->needs_optimum)
    return "no optimum";
  if (result.stopped_by == Stop::none) return "no layout";
  const double cpu_limit = result.limits.cpu_seconds;
  if (result.stopped_by == Stop::time && cpu_limit > 0 && result.cpu_seconds >= cpu_limit) {
    return "CPU limit";
  }
  return fmt::format("{} limit", formats::enum_name(result.stopped_by));
}

std::string describe(const Limits& limits) {
  std::vector<std::string> parts{
      limits.seconds > 0 ? fmt::format("{} s", limits.seconds) : "any time",
      limits.bytes > 0 ? format_bytes(limits.bytes) : "any memory"};
  if (limits.cpu_seconds > 0) parts.push_back(fmt::format("{} s of CPU", limits.cpu_seconds));
  if (limits.expands > 0) parts.push_back(counted(limits.expands, "expansion"));
  parts.push_back(limits.threads > 0 ? counted(limits.threads, "thread") : "all cores");
  return join(parts, ", ");
}

std::string describe(const Build& build) {
  return fmt::format("commit {}, {}, program {}", build.commit, build.compiler, build.digest);
}

std::string describe_origin(const Result& result) {
  return fmt::format("{}, line {}", result.file, result.line);
}

std::optional<std::string> describe_mismatch(const Result& result, const Result& other) {
  const Build& build = other.build;
  Limits limits = other.limits;
  if (is_named_by_threads(result) || is_named_by_threads(other)) {
    limits.threads = result.limits.threads;
  }
  if (result.build != build) {
    return fmt::format("is from another build ({}; not {})", describe(result.build),
                       describe(build));
  }
  if (result.limits != limits) {
    return fmt::format("had other limits ({}; not {})", describe(result.limits), describe(limits));
  }
  return std::nullopt;
}

}  // namespace flotilla::bench
