#include "cli/report_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.hpp"

namespace flotilla::cli {

void ReportOutput::declare(Arguments& arguments) {
  arguments.value({"--print", "TABLE", "Print only this table, such as table-2.tex or variants.md"},
                  [this](const std::string& name) {
                    if (std::ranges::count(bench::table_file_names(), name) == 0) {
                      refuse(name,
                             "table-1 to table-5, algorithms, variants, conclusions or runs, with "
                             ".md, .csv or .tex after it");
                    }
                    only_table_ = name;
                  });
}

void ReportOutput::deliver(const bench::Report& report, const bench::OutputFolder& folder) const {
  bench::write_report(report, folder);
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
