#include "cli/report_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/plots/families.hpp"
#include "bench/plots/gnuplot.hpp"
#include "bench/results/factors.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"

namespace flotilla::cli {

void ReportOutput::declare(Arguments& arguments) {
  arguments.value({"--print", "TABLE", "Print only this table, such as table-2.tex or variants.md"},
                  [this](const std::string& name) {
                    if (std::ranges::count(bench::table_file_names(), name) == 0) {
                      refuse(name,
                             "tidy.csv; or table-1 to table-5, algorithms, scores, ratios, levels, "
                             "seeds, claims, kinds, growth, "
                             "threads, variants, documents, conclusions or runs, with .md, .csv or "
                             ".tex after it");
                    }
                    only_table_ = name;
                  });
  arguments.comma_list(
      {"--plots", "FORMATS", "Also draw the plots in DIR/plots, as svg, pdf or both"},
      [this](const std::string& format) {
        if (format != "svg" && format != "pdf") refuse(format, "svg or pdf");
        if (!bench::has_gnuplot()) {
          throw UsageError("this needs gnuplot (Debian's gnuplot-nox), which is not installed");
        }
        plot_formats_.insert(format);
      });
  arguments.number({"--plot-width", "INCHES", "Such as 3.3, for one of two columns (default: 5)"},
                   plot_inches_, 2, 50);

  arguments.group("Studies");
  arguments.text({"--measure", "NAME",
                  "What ranks, ratios and plots are of: time, cost, expands, memory, or a field of "
                  "a solver's stats (default: proofs and time, or else cost)"},
                 study_.measure);
  arguments.text({"--against", "ALGORITHM", "The baseline of each ratio (default: the leader)"},
                 study_.against);
  const std::string factors =
      bench::join({bench::factor_names.begin(), bench::factor_names.end()}, ", ");
  arguments.value({"--by", "FACTOR",
                   "Whose levels get a panel and a part of a table each: " + factors +
                       " (default: each size and set of rules)"},
                  [this, factors](const std::string& name) {
                    if (std::ranges::count(bench::factor_names, name) == 0)
                      refuse(name, "one of " + factors);
                    study_.factor = name;
                  });
  arguments.texts(
      {"--document", "PATTERN", "Keep to the documents that match this glob; may be repeated"},
      study_.documents);
  arguments.texts(
      {"--kind", "PATTERN", "Keep to these kinds of document, such as book; may be repeated"},
      study_.kinds);
}

bench::Report ReportOutput::report_on(const bench::ResultSet& results) const {
  try {
    return bench::Report(results, study_);
  } catch (const std::invalid_argument& error) {
    throw UsageError(bench::escape_plain(error.what()));
  }
}

void ReportOutput::deliver(const bench::Report& report, const bench::OutputFolder& folder) const {
  bench::write_report(report, folder);
  if (!plot_formats_.empty()) {
    std::vector<bench::Plot> plots = bench::all_plots(report.grid);
    plots.push_back(bench::families_plot(report.grid));
    bench::write_plots(plots, plot_formats_, plot_inches_, folder);
  } else if (std::filesystem::exists(folder / bench::plots_folder_name /
                                     bench::plots_script_name)) {
    print_warning("the folder 'plots' is of an earlier report; --plots draws it again");
  }
  if (!only_table_) {
    fmt::print("{}{}", bench::tables_text(report), bench::answer_text(report, folder));
    return;
  }
  fmt::print(stderr, "{}", bench::answer_text(report, folder));
  if (const auto text = bench::table_file(report, *only_table_)) {
    fmt::print("{}", *text);
  } else {
    print_warning("these runs give " + *only_table_ + " no rows");
  }
}

}  // namespace flotilla::cli
