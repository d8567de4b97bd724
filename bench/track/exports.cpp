#include "bench/track/exports.hpp"

#include <algorithm>
#include <map>

#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "bench/track/measures.hpp"
#include "formats/files.hpp"
#include "formats/json_writer.hpp"

namespace flotilla::bench {
namespace {

using formats::JsonObject;
using formats::RawJson;
using formats::to_json;

/// A forge refuses a comment of more than 65,536 characters.
constexpr std::size_t most_markdown_rows = 100;

std::string text_section(std::string_view title, const std::vector<Change>& changes) {
  std::string text = changes.empty() ? "" : fmt::format("{}:\n", title);
  for (const Change& change : changes) {
    text += fmt::format("  {}: {}\n", escape_plain(change.run), escape_plain(change.what));
  }
  return text;
}

std::string markdown_section(std::string_view title, const std::vector<Change>& changes) {
  if (changes.empty()) return "";
  std::string text = fmt::format("\n| {} | Change |\n| --- | --- |\n", title);
  const std::size_t shown = std::min(changes.size(), most_markdown_rows);
  for (std::size_t row = 0; row < shown; ++row) {
    text += fmt::format("| {} | {} |\n", escape_markdown(changes[row].run),
                        escape_markdown(changes[row].what));
  }
  if (shown < changes.size()) text += fmt::format("| and {} more | |\n", changes.size() - shown);
  return text;
}

RawJson google_repetition(const Cell& cell, const Result& run) {
  const double busy_seconds = run.busy_seconds > 0 ? run.busy_seconds : run.stats.seconds;
  const double cpu_seconds = run.cpu_seconds > 0 ? run.cpu_seconds : busy_seconds;
  return JsonObject()
      .add("name", run_name(run))
      .add("run_name", run_name(run))
      .add("run_type", "iteration")
      .add("repetitions", cell.repeats.size())
      .add("repetition_index", run.repeat - 1)
      .add("threads", run.limits.threads)
      .add("iterations", 1)
      .add("real_time", run.stats.seconds * 1e6)
      .add("cpu_time", cpu_seconds * 1e6)
      .add("time_unit", "us")
      .add("cost", run.cost)
      .add("expands", run.stats.expands)
      .add("peak_bytes", run.stats.peak_bytes)
      .json();
}

}  // namespace

std::string to_text(const Judgement& judgement) {
  std::string text = text_section("Worse", judgement.worse) +
                     text_section("Accepted", judgement.accepted) +
                     text_section("Better", judgement.better);
  for (const std::string& note : judgement.notes) text += escape_plain(note) + "\n";
  return text + judgement.verdict() + "\n";
}

std::string to_markdown(const Judgement& judgement) {
  std::string text = fmt::format("### Flotilla: {}\n", judgement.verdict()) +
                     markdown_section("Worse", judgement.worse) +
                     markdown_section("Accepted", judgement.accepted) +
                     markdown_section("Better", judgement.better);
  for (const std::string& note : judgement.notes) text += "\n" + escape_markdown(note) + "\n";
  return text;
}

std::string to_junit(const Judgement& judgement) {
  std::map<std::string, std::vector<std::string>> regressions;
  for (const std::string& run : judgement.compared) regressions[run];
  for (const Change& change : judgement.worse) regressions[change.run].push_back(change.what);
  std::string cases;
  std::size_t failures = 0;
  for (const auto& [run, what] : regressions) {
    cases += fmt::format(R"(    <testcase classname="flotilla" name="{}")", escape_markup(run));
    cases += what.empty() ? "/>\n"
                          : fmt::format("><failure message=\"{0}\">{0}</failure></testcase>\n",
                                        escape_markup(join(what, "; ")));
    failures += what.empty() ? 0 : 1;
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"{0}\" failures=\"{1}\">\n"
      "  <testsuite name=\"flotilla track\" tests=\"{0}\" failures=\"{1}\" errors=\"0\">\n{2}"
      "  </testsuite>\n</testsuites>\n",
      regressions.size(), failures, cases);
}

std::string to_github_action_benchmark(const Grid& grid) {
  std::vector<RawJson> entries;
  for (const Cell* cell : grid.finished_cells()) {
    for (const Measure& measure : measures) {
      const auto value = measure.of(*cell);
      if (!value) continue;
      entries.push_back(JsonObject()
                            .add("name", fmt::format("{} {}", run_name(*cell->run), measure.title))
                            .add("unit", measure.unit)
                            .add("value", *value)
                            .json());
    }
  }
  return to_json(entries) + "\n";
}

std::string to_bencher(const Grid& grid) {
  JsonObject benchmarks;
  for (const Cell* cell : grid.finished_cells()) {
    JsonObject values;
    for (const Measure& measure : measures) {
      if (measure.kind == Measure::Kind::time) {
        // Bencher's own measure of time, which is in nanoseconds.
        values.add("latency", JsonObject()
                                  .add("value", cell->seconds * 1e9)
                                  .add("lower_value", cell->fastest * 1e9)
                                  .add("upper_value", cell->slowest * 1e9)
                                  .json());
      } else if (const auto value = measure.of(*cell)) {
        values.add(measure.title, JsonObject().add("value", *value).json());
      }
    }
    benchmarks.add(run_name(*cell->run), values.json());
  }
  return benchmarks.json().text + "\n";
}

std::string to_google_benchmark(const Grid& grid, const std::string& commit) {
  JsonObject context;
  std::vector<RawJson> benchmarks;
  for (const Cell* cell : grid.finished_cells()) {
    if (benchmarks.empty()) {
      context.add("date", format_date(cell->run->started))
          .add("host_name", cell->run->machine)
          .add("executable", "flotilla")
          .add_if_set("commit", commit);
    }
    for (const Result* run : cell->repeats) {
      if (run->finished() && run->stats.seconds > 0)
        benchmarks.push_back(google_repetition(*cell, *run));
    }
  }
  return JsonObject().add("context", context.json()).add("benchmarks", benchmarks).json().text +
         "\n";
}

bool has_times(const Grid& grid) {
  return std::ranges::any_of(grid.finished_cells(), [](auto* cell) { return cell->seconds > 0; });
}

void write_exports(const Judgement& judgement, const Grid& now, const Grid* baseline,
                   const std::string& commit, const std::filesystem::path& folder) {
  formats::write_file(folder / "github-action-benchmark.json", to_github_action_benchmark(now));
  formats::write_file(folder / "bencher.json", to_bencher(now));
  formats::write_file(folder / "google-benchmark.json", to_google_benchmark(now, commit));
  if (baseline == nullptr) return;
  const std::filesystem::path earlier = folder / "google-benchmark-baseline.json";
  if (has_times(*baseline)) {
    formats::write_file(earlier, to_google_benchmark(*baseline, ""));
  } else {
    std::filesystem::remove(earlier);  // it would be of another baseline
  }
  formats::write_file(folder / "summary.md", to_markdown(judgement));
  formats::write_file(folder / "junit.xml", to_junit(judgement));
}

}  // namespace flotilla::bench
