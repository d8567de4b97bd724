#include "bench/report/report.hpp"

#include <fmt/core.h>

#include "bench/results/save_merged.hpp"
#include "bench/text/escape.hpp"
#include "cli/command.hpp"
#include "cli/family.hpp"
#include "cli/report_output.hpp"

namespace flotilla::cli {
namespace {

class Report : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.texts({"RESULTS", "", "Results files, their folders, or a folder of shards", true},
                    paths_);
    arguments.text({"-o,--output", "DIR", "Where to write (default: flotilla-report)"}, folder_);
    arguments.flag("--allow-mixed", "Set runs of other builds or limits side by side, numbered",
                   allow_mixed_);
    output_.declare(arguments);
    arguments.values(
        {"-a,--algorithm", "PATTERN",
         "Keep to the algorithms that match this glob, or this family; may be repeated"},
        [this](const std::string& text) {
          for (const std::string& name : expand_family(text))
            output_.study().algorithms.push_back(name);
        });
  }

  Exit run() override {
    const auto files = bench::find_all_results(paths_);
    bench::ResultSet set =
        bench::merge_files(files, allow_mixed_ ? bench::Mixing::label : bench::Mixing::refuse);
    for (const auto& file : files) bench::add_drawings_beside(file, set.drawings);
    const bench::Report report = output_.report_on(set);

    const bench::OutputFolder folder(folder_);
    if (const auto earlier = bench::save_merged(set, folder)) {
      fmt::print(stderr, "Moved the earlier results to {}.\n",
                 bench::escape_plain(earlier->string()));
    }
    output_.deliver(report, folder);
    return report.faults.empty() && set.gaps.empty() ? Exit::done : Exit::check_failed;
  }

 private:
  std::vector<std::string> paths_;
  std::filesystem::path folder_ = "flotilla-report";
  bool allow_mixed_ = false;
  ReportOutput output_;
};

}  // namespace

std::unique_ptr<Command> make_report_command() { return std::make_unique<Report>(); }

}  // namespace flotilla::cli
