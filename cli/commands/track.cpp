#include <fmt/core.h>

#include <filesystem>
#include <optional>

#include "bench/results/cross_check.hpp"
#include "bench/results/output_folder.hpp"
#include "bench/results/result_file.hpp"
#include "bench/text/escape.hpp"
#include "bench/track/baseline.hpp"
#include "bench/track/commit_under_test.hpp"
#include "bench/track/exports.hpp"
#include "bench/track/history.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::cli {
namespace {

namespace fs = std::filesystem;

bench::ResultSet load(const std::string& path) {
  return bench::merge_files(bench::find_all_results({path}), bench::Mixing::refuse);
}

/// A baseline leaves out what it can of the times, so that it is the same whenever it is made. This
/// file, which need not be committed, keeps them for the exports.
std::string times_file_of(const std::string& baseline) { return baseline + ".times"; }

/// The results that a baseline without times was made from, if they still lie beside it.
std::optional<bench::ResultSet> timed_original(const std::string& path,
                                               const bench::Grid& baseline) {
  if (bench::has_times(baseline) || !fs::is_regular_file(times_file_of(path))) return std::nullopt;
  try {
    bench::ResultSet original = load(times_file_of(path));
    if (bench::baseline_to_json(bench::Grid(original)) == bench::baseline_to_json(baseline)) {
      return original;
    }
  } catch (const formats::InputError& error) {
    print_warning(error.what());
  }
  return std::nullopt;
}

void declare_tolerance(Arguments& arguments, const std::string& name, const std::string& help,
                       double& fraction) {
  arguments.value({name, "PERCENT", fmt::format("{} (default: {})", help, fraction * 100)},
                  [&fraction](const std::string& text) {
                    const std::size_t digits = text.size() - (text.ends_with('%') ? 1 : 0);
                    fraction = parse_number(text.substr(0, digits), 0, 1e6) / 100;
                  });
}

class Track : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"RESULTS", "", "A results file, or its folder", true}, results_);
    arguments.text({"--baseline", "RESULTS", "The results to judge them against"}, baseline_);
    arguments.flag("--update", "Make RESULTS the baseline, once the changes are listed", update_);
    arguments.text(
        {"-o,--output", "DIR", "Write Markdown, JUnit XML and the JSON of three trackers there"},
        folder_);
    arguments.text({"--history", "FILE", "Add RESULTS to this file, and draw a timeline beside it"},
                   history_);
    arguments.text({"--commit", "TEXT",
                    "What the history calls these results (default: the commit that the CI server "
                    "names, or else the working folder's)"},
                   commit_);
    arguments.texts(
        {"--accept", "PATTERN",
         "List, and do not fail on, the runs whose PROBLEM/ALGORITHM matches this glob"},
        tolerances_.accepted);
    declare_tolerance(arguments, "--work-tolerance",
                      "The rise in expansions, memory or instructions that fails",
                      tolerances_.work);
    declare_tolerance(arguments, "--time-tolerance", "The proven rise in time that fails",
                      tolerances_.time);
    arguments.flag("--times-only", "Let costs and counts change", tolerances_.times_only);
  }

  Exit run() override {
    if (!baseline_ && (update_ || (!folder_ && !history_)))
      throw UsageError("--baseline is missing");
    if (update_ && fs::is_directory(*baseline_)) {
      throw UsageError("--update needs --baseline to name a file, not a folder");
    }
    const bench::ResultSet results = load(results_);
    const bench::Grid now(results);
    const bool judges = baseline_ && (!update_ || fs::exists(*baseline_));
    const bench::ResultSet old = judges ? load(*baseline_) : bench::ResultSet();
    const bench::Grid before(old);

    bench::Judgement judgement;
    if (judges) {
      judgement = bench::judge(now, before, tolerances_);
      fmt::print("{}", bench::to_text(judgement));
    }
    if (!commit_ && (folder_ || history_)) commit_ = bench::commit_under_test(results);
    if (history_) add_to_history(now, judgement);
    if (folder_) export_all(judgement, now, judges ? &before : nullptr);
    if (update_) return update_baseline(results, now);
    return judgement.worse.empty() ? Exit::done : Exit::check_failed;
  }

 private:
  void export_all(const bench::Judgement& judgement, const bench::Grid& now,
                  const bench::Grid* before) const {
    const auto original = before != nullptr ? timed_original(*baseline_, *before) : std::nullopt;
    std::optional<bench::Grid> timed;
    if (original) before = &timed.emplace(*original);
    bench::write_exports(judgement, now, before, *commit_, *folder_);
    if (before != nullptr && !bench::has_times(*before)) {
      fmt::print("The baseline has no times, so it is not exported for Google Benchmark.\n");
    }
  }

  void add_to_history(const bench::Grid& now, const bench::Judgement& judgement) const {
    fs::path page = *history_;
    page.extension() == ".jsonl" ? page.replace_extension(".html") : page += ".html";
    bench::refuse_foreign_page(page);
    // Held until the page is written, so that the last page to be written has every entry.
    const bench::HistoryFile file(*history_);
    formats::write_file(page,
                        bench::timeline_html(file.append(now, judgement, *commit_), tolerances_));
    fmt::print("Timeline: {}\n", bench::escape_plain(page.string()));
  }

  [[nodiscard]] Exit update_baseline(const bench::ResultSet& results,
                                     const bench::Grid& now) const {
    if (const auto faults = bench::cross_check(now); !faults.empty()) {
      print_error("the baseline is unchanged, since " + bench::escape_plain(faults.front()));
      return Exit::check_failed;
    }
    if (!results.gaps.empty()) print_warning(bench::escape_plain(results.gaps.front()));
    formats::write_file(*baseline_, bench::baseline_to_json(now));
    if (results.runs.front().limits.seconds == 0 && fs::is_regular_file(*baseline_)) {
      formats::write_file(times_file_of(*baseline_), bench::results_to_json(results.runs));
    }
    fmt::print("The baseline is updated: {}\n", bench::escape_plain(*baseline_));
    return Exit::done;
  }

  std::string results_;
  std::optional<std::string> baseline_;
  std::optional<fs::path> folder_;
  std::optional<fs::path> history_;
  std::optional<std::string> commit_;
  bool update_ = false;
  bench::Tolerances tolerances_;
};

}  // namespace

std::unique_ptr<Command> make_track_command() { return std::make_unique<Track>(); }

}  // namespace flotilla::cli
