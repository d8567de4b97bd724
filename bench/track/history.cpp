#include "bench/track/history.hpp"

#include <fcntl.h>

#include <cmath>
#include <ctime>
#include <page_assets.hpp>

#include "bench/report/page.hpp"
#include "bench/results/journal.hpp"
#include "bench/results/result_file.hpp"
#include "bench/text/units.hpp"
#include "bench/track/variation.hpp"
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

std::string step_key(const Measure& measure) {
  return fmt::format("{}_step", measure.kind == Measure::Kind::time ? "time" : measure.key);
}

std::string random_key(const Measure& measure) { return fmt::format("{}_varies", measure.key); }

HistoryEntry entry_of(const Grid& grid, const Judgement& judgement, const std::string& commit) {
  const Result& any = *grid.rows.at(0).cells.begin()->second.run;
  const double moment = any.started > 0 ? any.started : static_cast<double>(std::time(nullptr));
  HistoryEntry entry{format_date(moment), commit, any.machine};
  entry.lineage = lineage_of(commit);
  Variation variation;
  variation.learn_from(grid);
  for (const Cell* cell : grid.cells()) {
    const bool is_anytime =
        !cell->run->finished() && is_stopped_by_clock(*cell) && cell->has_layout();
    if (!cell->run->finished() && !is_anytime) continue;
    const std::string name = run_name(*cell->run);
    HistoryPoint& point = entry.runs[name];
    point.identity = cell->run->problem.digest + "/" + cell->run->algorithm;
    for (std::size_t index = 0; index < measures.size(); ++index) {
      const Measure& measure = measures[index];
      if (is_anytime && measure.kind != Measure::Kind::cost) continue;
      // A measure that cannot be compared even with itself would show steps that are noise.
      if (measure.is_comparable(*cell->run, *cell->run)) point.values[index] = measure.of(*cell);
      point.is_random[index] =
          is_anytime || variation.is_random(cell->run->algorithm, figure_keyed(measure.key));
      const auto steps = judgement.steps.find(name);
      if (const std::string key(measure.key);
          steps != judgement.steps.end() && steps->second.contains(key)) {
        point.judged_steps[index] = steps->second.at(key);
      }
    }
  }
  return entry;
}

RawJson entry_json(const HistoryEntry& entry) {
  JsonObject runs;
  for (const auto& [name, point] : entry.runs) {
    JsonObject values;
    for (std::size_t index = 0; index < measures.size(); ++index) {
      values.add_if(point.values[index].has_value(), measures[index].key, point.values[index])
          .add_if_set(random_key(measures[index]), point.is_random[index])
          .add_if_set(step_key(measures[index]), point.judged_steps[index]);
    }
    runs.add(name, values.add_if_set("identity", point.identity).json());
  }
  return JsonObject()
      .add("format", history_format)
      .add("version", 1)
      .add("date", entry.date)
      .add("commit", entry.commit)
      .add_if_set("lineage", entry.lineage.commits)
      .add_if_set("committed", entry.lineage.committed)
      .add("machine", entry.machine)
      .add("runs", runs.json())
      .json();
}

HistoryEntry parse_entry(const Json& line) {
  HistoryEntry entry{line["date"].string(), line["commit"].string(), line["machine"].string()};
  if (const auto commits = line.find("lineage")) {
    for (const Json& commit : commits->elements()) entry.lineage.commits.push_back(commit.string());
  }
  if (const auto committed = line.find("committed"))
    entry.lineage.committed = amount_of(*committed);
  for (const Json& run : line["runs"].fields()) {
    HistoryPoint& point = entry.runs[run.key()];
    for (std::size_t index = 0; index < measures.size(); ++index) {
      if (const auto value = run.find(measures[index].key)) point.values[index] = amount_of(*value);
      if (const auto flag = run.find(random_key(measures[index])))
        point.is_random[index] = flag->boolean();
      if (const auto step = run.find(step_key(measures[index])))
        point.judged_steps[index] = amount_of(*step);
    }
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

History sorted_by_commit(History history) {
  std::vector<Lineage> lineages;
  for (const HistoryEntry& entry : history) lineages.push_back(entry.lineage);
  History sorted;
  for (const std::size_t index : in_order_of_commits(lineages))
    sorted.push_back(std::move(history[index]));
  return sorted;
}

std::size_t suspects_between(const Lineage& earlier, const Lineage& later) {
  if (earlier.commits.empty() || later.commits.size() < 2) return 1;
  const auto distance = later.distance_from(earlier);
  return distance ? std::max<std::size_t>(*distance, 1) : 0;
}

/// Against a baseline that stays, each later commit is judged to have the same step. It is new only
/// if most of it came since the last point.
bool is_old_news(const HistoryPoint& point, const HistoryPoint& last, std::size_t measure) {
  if (!last.judged_steps.at(measure)) return false;
  const double since = std::log((*point.values.at(measure) + 1) / (*last.values.at(measure) + 1));
  return since / std::log(*point.judged_steps.at(measure)) < 0.5;
}

/// Fills in the step's `worse` and `what`, if there is one from `last`, which may be null, to the
/// point.
bool find_step(const HistoryPoint& point, const HistoryPoint* last, const Tolerances& tolerances,
               Step& step) {
  const Measure& measure = measures.at(step.measure);
  if (const auto judged = point.judged_steps.at(step.measure)) {
    if (measure.kind != Measure::Kind::time && last != nullptr &&
        is_old_news(point, *last, step.measure))
      return false;
    step.worse = *judged > 1;
    step.what = fmt::format("{}{} {}", measure.kind == Measure::Kind::time ? "" : "mean ",
                            measure.title, format_change(*judged));
    return true;
  }
  if (measure.kind == Measure::Kind::time || last == nullptr || point.is_random.at(step.measure) ||
      last->is_random.at(step.measure)) {
    return false;
  }
  const double before = *last->values.at(step.measure);
  const double now = *point.values.at(step.measure);
  const double tolerance = measure.kind == Measure::Kind::work ? tolerances.work : 0;
  if (!is_step(before, now, tolerance)) return false;
  step.worse = now > before;
  step.what = describe_step(measure, before, now);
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
  history = sorted_by_commit(std::move(history));
  follow_renames(history);
  return history;
}

std::vector<Step> find_steps(const History& history, const Tolerances& tolerances) {
  std::vector<Step> steps;
  std::map<std::pair<std::string, std::size_t>, const HistoryEntry*> latest;  // by run and measure
  for (std::size_t entry = 0; entry < history.size(); ++entry) {
    for (const auto& [name, point] : history[entry].runs) {
      for (std::size_t measure = 0; measure < measures.size(); ++measure) {
        if (!point.values[measure]) continue;
        const HistoryEntry*& last = latest[{name, measure}];
        if (Step step{entry, name, measure};
            find_step(point, last != nullptr ? &last->runs.at(name) : nullptr, tolerances, step)) {
          if (last != nullptr)
            step.suspects = suspects_between(last->lineage, history[entry].lineage);
          steps.push_back(std::move(step));
        }
        last = &history[entry];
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
                        .add("suspects", step.suspects)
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
