#include "bench/results/result.hpp"

#include <fmt/core.h>

#include "bench/text/units.hpp"
#include "formats/names.hpp"

namespace flotilla::bench {

std::string describe(const RunKey& run) {
  const auto& [problem, algorithm, repeat] = run;
  return fmt::format("{} on {}{}", algorithm, problem,
                     repeat > 1 ? fmt::format(" (repeat {})", repeat) : "");
}

std::string describe_outcome(const Result& result) {
  if (!result.failure.empty()) return "failed";
  if (result.finished()) return std::string(formats::enum_name(result.status));
  // An oracle algorithm is not started if `sweep` could not find the optimum to give it.
  const bool unstarted = result.stats.pushes == 0 && result.stats.peak_bytes == 0;
  if (unstarted && result.algorithm.ends_with("-oracle")) return "no optimum";
  if (result.stopped_by == Stop::none) return "no layout";
  return fmt::format("{} limit", formats::enum_name(result.stopped_by));
}

std::string describe(const Limits& limits) {
  std::vector<std::string> parts{
      limits.seconds > 0 ? fmt::format("{} s", limits.seconds) : "any time",
      limits.bytes > 0 ? format_bytes(limits.bytes) : "any memory"};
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

std::optional<std::string> describe_mismatch(const Result& result, const Build& build,
                                             const Limits& limits) {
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
