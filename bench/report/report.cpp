#include "bench/report/report.hpp"

#include <filesystem>
#include <utility>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/results/cross_check.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "corpora/files.hpp"

namespace flotilla::bench {
namespace {

constexpr std::size_t most_terminal_lines = 40;

std::string bullets(const std::vector<std::string>& sentences) {
  std::string text;
  for (std::size_t index = 0; index < sentences.size(); ++index) {
    if (index == most_terminal_lines) {
      return text + "  - and " + format_count(sentences.size() - index) + " more, in the report\n";
    }
    text += "  - " + escape_plain(sentences[index]) + "\n";
  }
  return text;
}

void write_table(Table table, const Grid& grid, const std::filesystem::path& folder) {
  // Each file may be read apart from the others, so each says so.
  table.caption += synthetic_notice(grid);
  for (const auto& [extension, write] :
       {std::pair(".md", &to_markdown), std::pair(".csv", &to_csv), std::pair(".tex", &to_latex)}) {
    const std::filesystem::path file = folder / (table.id + extension);
    if (table.rows.empty()) {
      std::error_code absent;
      std::filesystem::remove(file, absent);  // it would be an earlier report's
    } else {
      corpora::write_file(file, write(table));
    }
  }
}

}  // namespace

Report::Report(const ResultSet& results)
    : set(results),
      grid(results),
      faults(cross_check(grid)),
      answer(answer_of(set, grid, faults)),
      algorithms(algorithms_table(grid)),
      variants(variants_table(grid)),
      paper(paper_tables(grid)),
      conclusions(conclusions_table(grid)),
      runs(runs_table(grid)) {}

std::string to_text(const Report& report, const OutputFolder& folder) {
  std::string text;
  const auto add = [&](const Table& table) {
    if (!table.rows.empty()) text += to_text(table, most_terminal_lines) + "\n";
  };
  for (const Table& table : report.paper) add(table);
  if (report.runs.rows.size() <= most_terminal_lines) add(report.runs);
  add(report.variants);
  add(report.algorithms);

  text += escape_plain(report.answer.headline) + "\n";
  for (const std::string& detail : report.answer.details) text += escape_plain(detail) + "\n";
  if (const std::string notice = synthetic_notice(report.grid); !notice.empty()) {
    text += escape_plain(notice.substr(1)) + "\n";
  }
  text += report.answer.checks + "\n" + bullets(report.faults);
  if (!report.set.gaps.empty()) {
    text += "Some runs are missing or doubled.\n" + bullets(report.set.gaps);
  }
  for (const std::string& note : report.set.notes) text += escape_plain(note) + "\n";
  return text + "Report: " + escape_plain((folder / page_file_name).string()) + "\n";
}

void write_report(const Report& report, const OutputFolder& folder) {
  corpora::write_file(folder / page_file_name, to_html(report));
  const auto write = [&](const Table& table) {
    write_table(table, report.grid, folder / tables_folder_name);
  };
  for (const Table& table : report.paper) write(table);
  for (const Table* table :
       {&report.algorithms, &report.variants, &report.conclusions, &report.runs}) {
    write(*table);
  }
}

}  // namespace flotilla::bench
