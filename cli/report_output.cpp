#include "cli/report_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/plots/gnuplot.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"

namespace flotilla::cli {

void ReportOutput::declare(Arguments& arguments) {
  arguments.value({"--print", "TABLE", "Print only this table, such as table-2.tex or variants.md"},
                  [this](const std::string& name) {
                    if (std::ranges::count(bench::table_file_names(), name) == 0) {
                      refuse(
                          name,
                          "table-1 to table-5, algorithms, scores, ratios, claims, kinds, growth, "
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
}

void ReportOutput::deliver(const bench::Report& report, const bench::OutputFolder& folder) const {
  bench::write_report(report, folder);
  if (!plot_formats_.empty()) {
    bench::write_plots(bench::all_plots(report.grid), plot_formats_, folder);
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
