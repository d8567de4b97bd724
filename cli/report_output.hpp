// What `compare` and `report` print.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "bench/report/report.hpp"
#include "cli/arguments.hpp"

namespace flotilla::cli {

class ReportOutput {
 public:
  void declare(Arguments& arguments);

  [[nodiscard]] bench::Study& study() { return study_; }

  /// Throws UsageError if the options ask for what the results lack.
  [[nodiscard]] bench::Report report_on(const bench::ResultSet& results) const;

  /// Writes the report into the folder, and prints its tables and then its answer.
  void deliver(const bench::Report& report, const bench::OutputFolder& folder) const;

 private:
  std::optional<std::string> only_table_;
  std::set<std::string> plot_formats_;
  double plot_inches_ = 5;
  bench::Study study_;
};

}  // namespace flotilla::cli
