// Everything that is said about a set of results: on the terminal, in a page, and in tables.
#pragma once

#include <string>
#include <vector>

#include "bench/report/answer.hpp"
#include "bench/report/table.hpp"
#include "bench/results/grid.hpp"
#include "bench/results/output_folder.hpp"

namespace flotilla::bench {

/// Points into the set that it was made from.
struct Report {
  explicit Report(const ResultSet& results);
  explicit Report(ResultSet&&) = delete;

  const ResultSet& set;
  Grid grid;
  std::vector<std::string> faults;  ///< the checks that failed
  Answer answer;
  Table algorithms;
  Table variants;
  std::vector<Table> paper;
  Table conclusions;
  Table runs;
};

/// The tables, then the answer, which so stays in view, and then where the page is.
std::string to_text(const Report& report, const OutputFolder& folder);

/// One page that needs no other file and no network.
std::string to_html(const Report& report);

/// The page, and each table as Markdown, CSV and LaTeX.
void write_report(const Report& report, const OutputFolder& folder);

}  // namespace flotilla::bench
