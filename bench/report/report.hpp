// Everything that is said about a set of results: on the terminal, in a page, and in tables.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/report/answer.hpp"
#include "bench/report/table.hpp"
#include "bench/results/grid.hpp"
#include "bench/results/output_folder.hpp"

namespace flotilla::bench {

/// Points into the set that it was made from.
struct Report {
  /// Throws std::invalid_argument if the study asks for what the results lack.
  explicit Report(const ResultSet& results, const Study& study = {});
  explicit Report(ResultSet&&, const Study& = {}) = delete;

  [[nodiscard]] std::vector<const Table*> tables() const;

  const ResultSet& set;
  Grid grid;
  std::vector<std::string> faults;  ///< the checks that failed
  std::vector<std::string> notes;   ///< what to bear in mind when reading the figures
  Answer answer;
  Table algorithms;
  Table variants;
  Table scores;
  Table ratios;
  Table levels;
  Table claims;
  Table kinds;
  Table growth;
  Table threads;
  Table documents;
  std::vector<Table> paper;
  Table seeds;
  Table conclusions;
  Table runs;
};

/// For a terminal: the main tables; and the answer, the checks and where the page is.
std::string tables_text(const Report& report);
std::string answer_text(const Report& report, const OutputFolder& folder);

/// One page that needs no network, and no other file but for its links to solvers' logs.
std::string to_html(const Report& report);

/// Such as "table-2.tex": every file that a report may have in its folder of tables.
std::vector<std::string> table_file_names();

/// What the file of that name holds, or nothing if the runs give its table no rows.
std::optional<std::string> table_file(const Report& report, const std::string& name);

/// The page, and each table as Markdown, CSV and LaTeX.
void write_report(const Report& report, const OutputFolder& folder);

}  // namespace flotilla::bench
