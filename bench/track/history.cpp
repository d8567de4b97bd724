#include "bench/track/history.hpp"

#include <fcntl.h>

#include <ctime>
#include <page_assets.hpp>

#include "bench/report/page.hpp"
#include "bench/results/journal.hpp"
#include "bench/results/result_file.hpp"
#include "bench/text/units.hpp"
#include "formats/input_error.hpp"
#include "formats/json_writer.hpp"

namespace flotilla::bench {
namespace {

using formats::JsonObject;
using formats::RawJson;

using formats::Json;

constexpr std::string_view history_format = "flotilla-history";
constexpr std::string_view history_line_start = R"({"format":"flotilla-history")";
constexpr std::size_t most_entries_drawn = 500;

HistoryEntry entry_of(const Grid& grid, const Judgement& judgement, const std::string& commit) {
  const Result& any = *grid.rows.at(0).cells.begin()->second.run;
  const double moment = any.started > 0 ? any.started : static_cast<double>(std::time(nullptr));
  HistoryEntry entry{format_date(moment), commit, any.machine};
  for (const Cell* cell : grid.finished_cells()) {
    const std::string name = run_name(*cell->run);
    HistoryPoint& point = entry.runs[name];
    point.identity = cell->run->problem.digest + "/" + cell->run->algorithm;
    for (std::size_t index = 0; index < measures.size(); ++index) {
      const Measure& measure = measures[index];
      // A measure that cannot be compared even with itself would show steps that are noise.
      if (measure.is_comparable(*cell->run, *cell->run)) point.values[index] = measure.of(*cell);
    }
    if (judgement.time_steps.contains(name)) point.time_step = judgement.time_steps.at(name);
  }
  return entry;
}

RawJson entry_json(const HistoryEntry& entry) {
  JsonObject runs;
  for (const auto& [name, point] : entry.runs) {
    JsonObject values;
    for (std::size_t index = 0; index < measures.size(); ++index) {
      values.add_if(point.values[index].has_value(), measures[index].key, point.values[index]);
    }
    values.add_if_set("identity", point.identity);
    runs.add(name, values.add_if(point.time_step.has_value(), "time_step", point.time_step).json());
  }
  return JsonObject()
      .add("format", history_format)
      .add("version", 1)
      .add("date", entry.date)
      .add("commit", entry.commit)
      .add("machine", entry.machine)
      .add("runs", runs.json())
      .json();
}

HistoryEntry parse_entry(const Json& line) {
  HistoryEntry entry{line["date"].string(), line["commit"].string(), line["machine"].string()};
  for (const Json& run : line["runs"].fields()) {
    HistoryPoint& point = entry.runs[run.key()];
    for (std::size_t index = 0; index < measures.size(); ++index) {
      if (const auto value = run.find(measures[index].key)) point.values[index] = amount_of(*value);
    }
    if (const auto step = run.find("time_step")) point.time_step = amount_of(*step);
    if (const auto identity = run.find("identity")) point.identity = identity->string();
  }
  return entry;
}

std::filesystem::path with_its_folder(const std::filesystem::path& file) {
  if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path());
  return file;
}

void follow_renames(History& history) {
  std::map<std::string, std::string> latest_names;
  for (auto entry = history.rbegin(); entry != history.rend(); ++entry) {
    std::map<std::string, HistoryPoint> renamed;
    for (const auto& [name, point] : entry->runs) {
      const std::string& latest =
          point.identity.empty() ? name : latest_names.emplace(point.identity, name).first->second;
      // One problem may stand under two names at once, and then each keeps its own.
      renamed[entry->runs.contains(latest) || renamed.contains(latest) ? name : latest] = point;
    }
    entry->runs = std::move(renamed);
  }
}

/// Fills in the step's `worse` and `what`, if there is one from `before` to the point.
bool find_step(const HistoryPoint& point, const std::optional<double>& before,
               const Tolerances& tolerances, Step& step) {
  const Measure& measure = measures.at(step.measure);
  if (measure.kind == Measure::Kind::time) {
    if (!point.time_step) return false;
    step.worse = *point.time_step > 1;
    step.what = "time " + format_change(*point.time_step);
    return true;
  }
  const double now = *point.values.at(step.measure);
  const double tolerance = measure.kind == Measure::Kind::work ? tolerances.work : 0;
  if (!before || !is_step(*before, now, tolerance)) return false;
  step.worse = now > *before;
  step.what = describe_step(measure, *before, now);
  return true;
}

}  // namespace

HistoryFile::HistoryFile(const std::filesystem::path& path)
    : path_(with_its_folder(path)), file_(path_, O_WRONLY | O_APPEND | O_CREAT) {
  file_.lock();
}

History HistoryFile::append(const Grid& grid, const Judgement& judgement,
                            const std::string& commit) const {
  const JournalText text = read_journal(path_, history_line_start);
  if (text.whole_lines.find('\0') != std::string::npos) {
    throw formats::InputError(path_.string(), "", "it is not in UTF-8, so it cannot be added to");
  }
  History history;
  for_each_record(text.whole_lines, path_.string(), history_format,
                  [&](const Json& line, std::size_t) { history.push_back(parse_entry(line)); });
  history.push_back(entry_of(grid, judgement, commit));
  file_.mend_to(text.whole_lines);
  file_.write(entry_json(history.back()).text + "\n");
  follow_renames(history);
  return history;
}

std::vector<Step> find_steps(const History& history, const Tolerances& tolerances) {
  std::vector<Step> steps;
  std::map<std::string, HistoryPoint> latest;
  for (std::size_t entry = 0; entry < history.size(); ++entry) {
    for (const auto& [name, point] : history[entry].runs) {
      for (std::size_t measure = 0; measure < measures.size(); ++measure) {
        if (!point.values[measure]) continue;
        std::optional<double>& before = latest[name].values[measure];
        if (Step step{entry, name, measure}; find_step(point, before, tolerances, step)) {
          steps.push_back(std::move(step));
        }
        before = point.values[measure];
      }
    }
  }
  return steps;
}

std::string timeline_html(History history, const Tolerances& tolerances) {
  if (history.size() > most_entries_drawn) {
    history.erase(history.begin(), history.end() - most_entries_drawn);
  }
  std::vector<RawJson> entries;
  for (const HistoryEntry& entry : history) entries.push_back(entry_json(entry));
  std::vector<RawJson> steps;
  for (const Step& step : find_steps(history, tolerances)) {
    steps.push_back(JsonObject()
                        .add("entry", step.entry)
                        .add("run", step.run)
                        .add("measure", measures.at(step.measure).key)
                        .add("worse", step.worse)
                        .add("what", step.what)
                        .json());
  }
  const std::string headline = fmt::format(
      "{} over {} of results.", steps.empty() ? "No step" : counted(steps.size(), "step"),
      counted(history.size(), "set"));
  return to_html(Page{"Flotilla: timeline",
                      embedded::timeline_html,
                      {{"headline", headline}},
                      JsonObject().add("entries", entries).add("steps", steps).json(),
                      {embedded::timeline_js}});
}

}  // namespace flotilla::bench
