#include <fmt/core.h>

#include <filesystem>
#include <optional>

#include "bench/results/cross_check.hpp"
#include "bench/results/output_folder.hpp"
#include "bench/text/escape.hpp"
#include "bench/track/exports.hpp"
#include "bench/track/history.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"

namespace flotilla::cli {
namespace {

namespace fs = std::filesystem;

bench::ResultSet load(const std::string& path) {
  return bench::merge_files(bench::find_all_results({path}), bench::Mixing::refuse);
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
    if (folder_) bench::write_exports(judgement, now, judges ? &before : nullptr, *folder_);
    if (history_) add_to_history(now, judgement);
    if (update_) return update_baseline(results, now);
    return judgement.worse.empty() ? Exit::done : Exit::check_failed;
  }

 private:
  void add_to_history(const bench::Grid& now, const bench::Judgement& judgement) const {
    fs::path page = *history_;
    page.extension() == ".jsonl" ? page.replace_extension(".html") : page += ".html";
    bench::refuse_foreign_page(page);
    formats::write_file(
        page, bench::timeline_html(bench::append_history(*history_, now, judgement), tolerances_));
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
    fmt::print("The baseline is updated: {}\n", bench::escape_plain(*baseline_));
    return Exit::done;
  }

  std::string results_;
  std::optional<std::string> baseline_;
  std::optional<fs::path> folder_;
  std::optional<fs::path> history_;
  bool update_ = false;
  bench::Tolerances tolerances_;
};

}  // namespace

std::unique_ptr<Command> make_track_command() { return std::make_unique<Track>(); }

}  // namespace flotilla::cli
