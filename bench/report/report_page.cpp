// The report as a page. Its text and tables are written here; scripts draw the rest from the data.
#include <algorithm>
#include <map>
#include <page_assets.hpp>
#include <set>

#include "bench/plots/families.hpp"
#include "bench/plots/plot.hpp"
#include "bench/report/entries.hpp"
#include "bench/report/page.hpp"
#include "bench/report/report.hpp"
#include "bench/scores/anytime.hpp"
#include "bench/scores/clocks.hpp"
#include "bench/scores/metric.hpp"
#include "bench/scores/standings.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"

namespace flotilla::bench {
namespace {

using formats::json_tuple;
using formats::JsonObject;
using formats::RawJson;

constexpr std::size_t most_table_rows = 300;
constexpr std::size_t most_drawing_bytes = 4 << 20;

/// A row's runs that have a drawing: the cheapest, the dearest, and then the others. Equal costs go
/// by rank, as they do on the page.
std::vector<const Result*> drawn_runs(const Row& row, const std::vector<Standing>& ranked) {
  std::vector<const Result*> runs;
  for (const Standing& one : ranked) {
    const Cell* cell = row.find(one.algorithm);
    if (cell == nullptr || cell->repeats.front()->drawing.empty()) continue;
    runs.push_back(cell->repeats.front());
  }
  std::ranges::stable_sort(runs, {}, &Result::cost);
  if (runs.size() > 2) std::swap(runs[1], runs.back());
  return runs;
}

/// As many drawings as fit the page: two of each document before a third of any.
RawJson drawings_json(const Report& report, const std::vector<Standing>& ranked) {
  JsonObject json;
  std::set<std::string> taken;
  std::size_t bytes = 0;
  for (const std::size_t most_of_a_row : {std::size_t{2}, report.grid.algorithms.size()}) {
    for (const Row& row : report.grid.rows) {
      std::vector<const Result*> runs = drawn_runs(row, ranked);
      runs.resize(std::min(runs.size(), most_of_a_row));
      for (const Result* run : runs) {
        const auto found = report.set.drawings.find(run->drawing);
        if (found == report.set.drawings.end() || bytes > most_drawing_bytes) continue;
        if (!taken.insert(found->first).second) continue;
        bytes += found->second.size();
        // As a string, so that a damaged drawing spoils only itself.
        json.add(found->first, found->second);
      }
    }
  }
  return json.json();
}

RawJson run_json(std::size_t problem, std::size_t algorithm, const Cell& cell,
                 const Metric& metric) {
  const Result& run = *cell.run;
  std::vector<RawJson> improvements;
  for (const auto& [seconds, cost] : improvements_of(run)) {
    improvements.push_back(json_tuple(seconds, cost));
  }
  return json_tuple(problem, algorithm, outcome_of(cell),
                    cell.has_layout() ? std::optional(cell.mean_cost) : std::nullopt,
                    run.lower_bound, cell.seconds, cell.fastest, cell.slowest, run.stats.expands,
                    run.stats.peak_bytes, cell.repeats.front()->drawing, describe(cell.claim),
                    run.search_seconds, run.cpu_seconds, run.log, improvements, exceptions_in(cell),
                    cell.cost_varies ? standard_deviation(cell.costs) : 0, metric.reached_by(cell));
}

RawJson curves_json(const Plot& plot) {
  std::vector<RawJson> curves;
  for (const Curve& curve : plot.curves) {
    std::vector<RawJson> points;
    points.reserve(curve.points.size());
    for (const auto& [x, y] : curve.points) points.push_back(json_tuple(x, y));
    std::vector<RawJson> bars;
    bars.reserve(curve.bars.size());
    for (const auto& [from, to] : curve.bars)
      bars.push_back(json_tuple(from.x, from.y, to.x, to.y));
    curves.push_back(JsonObject()
                         .add("algorithm", curve.algorithm)
                         .add("title", curve.title)
                         .add("joined", curve.stroke != Stroke::marks)
                         .add("points", points)
                         .add("panel", curve.panel)
                         .add("names", curve.names)
                         .add("bars", bars)
                         .json());
  }
  return {JsonObject::text_of(curves)};
}

RawJson data_json(const Report& report) {
  const std::vector<Standing> ranked = standings(report.grid);
  const Metric metric(report.grid);
  std::vector<RawJson> algorithms;
  algorithms.reserve(ranked.size());
  for (const Standing& one : ranked) {
    algorithms.push_back(JsonObject()
                             .add("name", one.algorithm)
                             .add("exact", one.exact)
                             .add("refuted", one.refuted)
                             .json());
  }
  std::vector<RawJson> problems;
  std::vector<RawJson> runs;
  for (const Row& row : report.grid.rows) {
    for (std::size_t index = 0; index < ranked.size(); ++index) {
      const Cell* cell = row.find(ranked[index].algorithm);
      if (cell != nullptr) runs.push_back(run_json(problems.size(), index, *cell, metric));
    }
    problems.push_back(
        JsonObject()
            .add("name", row.problem.name)
            .add("words", row.problem.words)
            .add("floats", row.problem.floats)
            .add("best", row.best_cost)
            .add("shift", row.cost_shift())
            .add_if(row.known.has_value(), "known",
                    row.known ? json_tuple(row.known->cost, row.known->lower_bound) : RawJson{})
            .json());
  }
  return JsonObject()
      .add("algorithms", algorithms)
      .add("problems", problems)
      .add("runs", runs)
      .add("horizon", horizon_of(report.grid))
      .add("measure", JsonObject()
                          .add("name", metric.heading())
                          .add("unit", metric.unit())
                          .add("cost", metric.kind() == Metric::Kind::cost)
                          .json())
      .add("against", report.grid.study.against)
      .add("families", curves_json(families_plot(report.grid)))
      .add("anytime", curves_json(anytime_plot(report.grid)))
      .add("length", curves_json(length_plot(report.grid)))
      .add("threads", curves_json(threads_plot(report.grid)))
      .add("drawings", drawings_json(report, ranked))
      .json();
}

std::string notice(std::string_view kind, const std::string& lead,
                   const std::vector<std::string>& items = {}) {
  return fmt::format("<div class=\"notice {}\"><p>{}</p>\n{}</div>\n", kind, escape_markup(lead),
                     html_list(items));
}

std::string notices_html(const Report& report) {
  const char* unfailed = report.answer.unchecked > 0 ? "open" : "good";
  std::string html =
      notice(report.faults.empty() ? unfailed : "bad", report.answer.checks, report.faults);
  if (!report.set.gaps.empty()) {
    html += notice("bad", "Some runs are missing or doubled.", report.set.gaps);
  }
  if (!report.answer.clock.empty()) html += notice("aside", report.answer.clock);
  for (const std::string& note : report.notes) html += notice("aside", note);
  if (const std::string synthetic = synthetic_notice(report.grid); !synthetic.empty()) {
    html += notice("aside", synthetic.substr(1));
  }
  return html;
}

std::string tables_html(const std::vector<Table>& tables) {
  std::string html;
  for (const Table& table : tables) {
    if (!table.rows.empty()) html += to_html(table, most_table_rows);
  }
  return html;
}

/// Runs that share the caches are slower, so the command says how many did, even if the user did
/// not.
std::string with_jobs(const std::string& command, const std::set<int>& jobs) {
  const bool says_so =
      command.find(" --jobs") != std::string::npos || command.find(" -j") != std::string::npos;
  if (says_so || jobs.size() != 1 || *jobs.begin() == 0 || !command.starts_with("flotilla compare"))
    return command;
  return std::string(command).insert(std::string_view("flotilla compare").size(),
                                     fmt::format(" --jobs {}", *jobs.begin()));
}

std::string provenance_html(const ResultSet& set) {
  std::set<int> jobs;
  std::map<std::string, std::set<std::string>> values;
  double first_start = 0;
  for (const Result& run : set.runs) {
    values["Commit"].insert(run.build.commit);
    values["Compiler"].insert(run.build.compiler);
    values["Machine"].insert(run.machine);
    values["Limits of a run"].insert(describe(run.limits));
    if (jobs.insert(run.jobs).second && run.jobs > 0)
      values["Runs at once"].insert(std::to_string(run.jobs));
    if (run.started > 0 && (first_start == 0 || run.started < first_start))
      first_start = run.started;
  }
  if (first_start > 0) values["Started"].insert(format_date(first_start));
  for (const Plan& plan : set.plans) values["Command"].insert(with_jobs(plan.command, jobs));

  std::string html;
  for (const char* term :
       {"Command", "Commit", "Compiler", "Machine", "Limits of a run", "Runs at once", "Started"}) {
    values[term].erase("");
    if (values[term].empty()) values[term].insert("not recorded");
    html += fmt::format("<dt>{}</dt>", term);
    for (const std::string& value : values[term]) {
      html += fmt::format("<dd>{}</dd>\n", escape_markup(value));
    }
  }
  return html;
}

}  // namespace

std::string to_html(const Report& report) {
  const std::string scope =
      fmt::format("{} · {} · {}", counted(report.grid.rows.size(), "document"),
                  counted(report.grid.algorithms.size(), "algorithm"),
                  counted(report.grid.runs().size(), "run"));
  return to_html(
      Page{"Flotilla: " + scope,
           embedded::report_html,
           {{"scope", scope},
            {"headline", escape_markup(report.answer.headline)},
            {"details", escape_markup(join(report.answer.details, " "))},
            {"notices", notices_html(report)},
            {"summary", tables_html({report.algorithms, report.kinds, report.variants})},
            {"scores", tables_html({report.scores, report.ratios, report.levels, report.claims,
                                    report.growth, report.threads})},
            {"documents", tables_html({report.documents})},
            {"paper", tables_html(report.paper) + tables_html({report.seeds, report.conclusions})},
            {"provenance", provenance_html(report.set)}},
           data_json(report),
           {embedded::results_js, embedded::point_names_js, embedded::series_js,
            embedded::families_js, embedded::charts_js, embedded::layouts_js, embedded::runs_js}});
}

}  // namespace flotilla::bench
