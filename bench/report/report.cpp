#include "bench/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "bench/report/entries.hpp"
#include "bench/report/tables.hpp"
#include "bench/report/tidy_csv.hpp"
#include "bench/results/cross_check.hpp"
#include "bench/scores/metric.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "formats/files.hpp"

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

constexpr std::array table_forms{std::pair(".md", &to_markdown), std::pair(".csv", &to_csv),
                                 std::pair(".tex", &to_latex)};

std::vector<std::string> notes_on(const ResultSet& set, const Grid& grid) {
  const std::vector<const Result*> runs = grid.runs();
  constexpr double least_seconds = 1;
  constexpr double notable_share = 0.2;
  double seconds = 0;
  double waiting = 0;
  for (const Result* run : runs) {
    if (run->busy_seconds == 0) continue;
    seconds += run->stats.seconds;
    waiting += std::max(0.0, run->stats.seconds - run->busy_seconds);
  }
  std::vector<std::string> notes = set.notes;
  if (runs.size() < set.runs.size()) {
    notes.push_back(fmt::format(
        "The filters keep {} of {}. The rest still count towards each document's best cost.",
        format_count(runs.size()), counted(set.runs.size(), "run")));
  }
  if (Metric(grid).unit() == "bytes" && std::ranges::any_of(runs, &Result::outside)) {
    notes.emplace_back(
        "The memory of our algorithms is that of the search. An outside solver's is that of its "
        "whole process, unless it gives stats.peak_bytes.");
  }
  constexpr std::size_t most_remarks = 5;
  std::size_t remarks = 0;
  for (const Result* run : runs) {
    if (run->remark.empty() || ++remarks > most_remarks) continue;
    notes.push_back(fmt::format("{}: {}", describe(run->key()), run->remark));
  }
  if (remarks > most_remarks) {
    notes.push_back(fmt::format("results.jsonl has such a remark on {}.",
                                counted(remarks - most_remarks, "more run")));
  }
  if (seconds > least_seconds && waiting > notable_share * seconds) {
    notes.push_back(fmt::format(
        "The machine was busy: the runs spent {:.0f}% of their time waiting for a core. Their "
        "times are too long, but the costs and counts of those that finished are exact.",
        100 * waiting / seconds));
  }
  return notes;
}

Grid grid_for(const ResultSet& set, const Study& study) {
  std::vector<ProblemFacts> problems;
  std::vector<std::string> algorithms;
  for (const Result& run : set.runs) {
    problems.push_back(run.problem);
    algorithms.push_back(run.algorithm);
  }
  // An experiment that was interrupted, or a shard, may not have reached them all.
  for (const Plan& plan : set.plans)
    algorithms.insert(algorithms.end(), plan.algorithms.begin(), plan.algorithms.end());
  if (!problems.empty()) study.require_among(problems);
  study.require_among(algorithms);
  return Grid(set, study);
}

}  // namespace

Report::Report(const ResultSet& results, const Study& study)
    : set(results),
      grid(grid_for(results, study)),
      faults(cross_check(grid)),
      notes(notes_on(set, grid)),
      answer(answer_of(grid, faults)),
      algorithms(algorithms_table(grid)),
      variants(variants_table(grid)),
      scores(scores_table(grid)),
      ratios(ratios_table(grid)),
      levels(levels_table(grid)),
      claims(claims_table(grid)),
      kinds(kinds_table(grid)),
      growth(growth_table(grid)),
      threads(threads_table(grid)),
      documents(documents_table(grid)),
      paper(paper_tables(grid)),
      seeds(seeds_table(grid)),
      conclusions(conclusions_table(grid)),
      runs(runs_table(grid)) {}

std::vector<const Table*> Report::tables() const {
  std::vector<const Table*> all{&algorithms, &variants, &scores,  &ratios,    &claims,
                                &kinds,      &growth,   &threads, &documents, &conclusions,
                                &runs,       &levels,   &seeds};
  for (const Table& table : paper) all.push_back(&table);
  return all;
}

std::string tables_text(const Report& report) {
  std::string text;
  const auto add = [&](const Table& table) {
    if (!table.rows.empty()) text += to_text(table, most_terminal_lines) + "\n";
  };
  for (const Table& table : report.paper) add(table);
  add(report.seeds);
  if (report.runs.rows.size() <= most_terminal_lines) add(report.runs);
  add(report.variants);
  add(report.levels);
  add(report.threads);
  if (report.grid.algorithms.size() > 1) add(report.scores);
  if (!report.grid.study.measure.empty() || !report.grid.study.against.empty()) add(report.ratios);
  if (!report.answer.clock.empty()) add(report.claims);
  add(report.algorithms);
  return text;
}

std::string answer_text(const Report& report, const OutputFolder& folder) {
  std::string text = escape_plain(report.answer.headline) + "\n";
  for (const std::string& detail : report.answer.details) text += escape_plain(detail) + "\n";
  if (!report.answer.clock.empty()) text += escape_plain(report.answer.clock) + "\n";
  if (const std::string notice = synthetic_notice(report.grid); !notice.empty()) {
    text += escape_plain(notice.substr(1)) + "\n";
  }
  text += report.answer.checks + "\n" + bullets(report.faults);
  if (!report.set.gaps.empty()) {
    text += "Some runs are missing or doubled.\n" + bullets(report.set.gaps);
  }
  for (const std::string& note : report.notes) text += escape_plain(note) + "\n";
  return text + "Report: " + escape_plain((folder / page_file_name).string()) + "\n";
}

std::vector<std::string> table_file_names() {
  const ResultSet nothing;
  const Report blank(nothing);
  std::vector<std::string> names{std::string(tidy_file_name)};
  for (const Table* table : blank.tables()) {
    for (const auto& [extension, write] : table_forms) names.push_back(table->id + extension);
  }
  return names;
}

std::optional<std::string> table_file(const Report& report, const std::string& name) {
  if (name == tidy_file_name) return to_tidy_csv(report.grid);
  for (const Table* table : report.tables()) {
    for (const auto& [extension, write] : table_forms) {
      if (name != table->id + extension || table->rows.empty()) continue;
      // Each file may be read apart from the others, so each says so.
      Table whole = *table;
      whole.caption += synthetic_notice(report.grid);
      return write(whole);
    }
  }
  return std::nullopt;
}

void write_report(const Report& report, const OutputFolder& folder) {
  formats::write_file(folder / page_file_name, to_html(report));
  for (const std::string& name : table_file_names()) {
    const std::filesystem::path file = folder / tables_folder_name / name;
    if (const auto text = table_file(report, name)) {
      formats::write_file(file, *text);
    } else {
      std::error_code absent;
      std::filesystem::remove(file, absent);  // it would be an earlier report's
    }
  }
}

}  // namespace flotilla::bench
