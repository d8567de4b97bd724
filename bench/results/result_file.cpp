#include "bench/results/result_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "bench/results/solver_logs.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"

namespace flotilla::bench {
namespace {

using formats::JsonObject;
using formats::RawJson;

namespace fs = std::filesystem;
using formats::InputError;
using formats::Json;

constexpr std::string_view result_format = "flotilla-result";

/// Each of these leaves `target` alone if the field is absent.
void read(const Json& object, std::string_view key, std::string& target) {
  if (const auto field = object.find(key)) target = field->string();
}

void read(const Json& object, std::string_view key, double& target) {
  if (const auto field = object.find(key)) target = amount_of(*field);
}

template <std::integral Integer>
void read(const Json& object, std::string_view key, Integer& target) {
  constexpr std::int64_t most = std::numeric_limits<std::make_signed_t<Integer>>::max();
  if (const auto field = object.find(key)) target = static_cast<Integer>(field->integer(0, most));
}

std::vector<std::string> strings_of(const Json& array) {
  std::vector<std::string> strings;
  for (const Json& element : array.elements()) strings.push_back(element.string());
  return strings;
}

ProblemFacts parse_facts(const Json& line) {
  ProblemFacts facts{.name = line["problem"].string(), .digest = line["digest"].string()};
  facts.document = facts.name;
  if (const auto document = line.find("document")) {
    read(*document, "name", facts.document);
    read(*document, "variant", facts.variant);
    read(*document, "kind", facts.kind);
    read(*document, "stands_for", facts.stands_for);
    read(*document, "line_height", facts.line_height);
    read(*document, "words", facts.words);
    read(*document, "floats", facts.floats);
    read(*document, "area_ratio", facts.area_ratio);
    if (const auto synthetic = document->find("synthetic")) facts.synthetic = synthetic->boolean();
  }
  return facts;
}

void parse_outcome(const Json& line, Result& result) {
  result.status = line["status"].enumerator<Status>();
  if (const auto stop = line.find("stopped_by")) result.stopped_by = stop->enumerator<Stop>();
  if (result.status != Status::limit) {
    result.cost = line["cost"].integer(0);
    if (const auto rank = line.find("style_rank")) result.style_rank = rank->integer(0);
  }
  read(line, "lower_bound", result.lower_bound);
  read(line, "failure", result.failure);
  read(line, "drawing", result.drawing);

  const Json stats = line["stats"];
  read(stats, "pushes", result.stats.pushes);
  read(stats, "pops", result.stats.pops);
  read(stats, "expands", result.stats.expands);
  read(stats, "seconds", result.stats.seconds);
  read(stats, "peak_bytes", result.stats.peak_bytes);
  read(stats, "busy_seconds", result.busy_seconds);
  read(stats, "instructions", result.instructions);
  read(stats, "cpu_seconds", result.cpu_seconds);
  read(stats, "start_up_seconds", result.start_up_seconds);
  read(stats, "search_seconds", result.search_seconds);
  for (const Json& field : stats.fields()) {
    if (field.is_number() && std::ranges::count(standard_stats(), field.key()) == 0) {
      result.counters[field.key()] = field.number();
    }
  }
  if (const auto improvements = line.find("improvements")) {
    for (const Json& pair : improvements->elements()) {
      const std::vector<Json> parts = pair.elements();
      if (parts.size() != 2) pair.fail("expected seconds and a cost");
      result.improvements.push_back({amount_of(parts[0]), parts[1].integer(0)});
    }
  }
}

void parse_outside(const Json& line, Result& result) {
  read(line, "command", result.command);
  read(line, "remark", result.remark);
  if (const auto seed = line.find("seed")) result.seed = seed->integer(0, verify::largest_seed);
  if (const auto reason = line.find("unsupported")) result.unsupported = reason->string();
  if (const auto log = line.find("log")) {
    result.log = log->string();
    if (!is_log_name(result.log)) log->fail("expected letters, digits, '-' and '_' only");
  }
  if (const auto given = line.find("reference")) {
    Reference& reference = result.reference.emplace();
    read(*given, "lower_bound", reference.lower_bound);
    if (const auto cost = given->find("cost")) reference.cost = cost->integer(0);
    if (const auto rank = given->find("style_rank")) reference.style_rank = rank->integer(0);
    if (const auto flag = given->find("certified")) reference.certified = flag->boolean();
  }
}

Result parse_result(const Json& line) {
  Result result{.problem = parse_facts(line), .algorithm = line["algorithm"].string()};
  read(line, "solver_digest", result.solver_digest);
  if (const auto repeat = line.find("repeat")) result.repeat = repeat->integer(1, most_repeats);
  parse_outcome(line, result);
  parse_outside(line, result);
  read(line, "started", result.started);
  read(line, "jobs", result.jobs);
  if (const auto limits = line.find("limits")) {
    read(*limits, "seconds", result.limits.seconds);
    read(*limits, "bytes", result.limits.bytes);
    read(*limits, "expands", result.limits.expands);
    read(*limits, "threads", result.limits.threads);
    read(*limits, "cpu_seconds", result.limits.cpu_seconds);
  }
  read(line, "commit", result.build.commit);
  read(line, "compiler", result.build.compiler);
  read(line, "build", result.build.digest);
  read(line, "machine", result.machine);
  if (const auto plan = line.find("plan")) {
    result.plan = {strings_of((*plan)["problems"]), strings_of((*plan)["algorithms"]),
                   static_cast<int>((*plan)["repeats"].integer(1, most_repeats)),
                   (*plan)["command"].string()};
  }
  return result;
}

RawJson stats_json(const Result& result) {
  JsonObject stats;
  stats.add("pushes", result.stats.pushes)
      .add("pops", result.stats.pops)
      .add("expands", result.stats.expands)
      .add("seconds", result.stats.seconds)
      .add("peak_bytes", result.stats.peak_bytes)
      .add_if(result.busy_seconds > 0, "busy_seconds", result.busy_seconds)
      .add_if(result.instructions > 0, "instructions", result.instructions)
      .add_if_set("cpu_seconds", result.cpu_seconds)
      .add_if_set("start_up_seconds", result.start_up_seconds)
      .add_if_set("search_seconds", result.search_seconds);
  for (const auto& [name, value] : result.counters) stats.add(name, value);
  return stats.json();
}

RawJson document_json(const ProblemFacts& facts) {
  return JsonObject()
      .add("name", facts.document)
      .add_if(!facts.variant.empty(), "variant", facts.variant)
      .add("synthetic", facts.synthetic)
      .add("words", facts.words)
      .add("floats", facts.floats)
      .add("area_ratio", facts.area_ratio)
      .add_if_set("kind", facts.kind)
      .add_if_set("line_height", facts.line_height)
      .add_if_set("stands_for", facts.stands_for)
      .json();
}

RawJson limits_json(const Limits& limits) {
  return JsonObject()
      .add("seconds", limits.seconds)
      .add("bytes", limits.bytes)
      .add("expands", limits.expands)
      .add("threads", limits.threads)
      .add_if_set("cpu_seconds", limits.cpu_seconds)
      .json();
}

RawJson reference_json(const Reference& reference) {
  return JsonObject()
      .add("lower_bound", reference.lower_bound)
      .add_if_set("cost", reference.cost)
      .add_if_set("style_rank", reference.style_rank)
      .add_if_set("certified", reference.certified)
      .json();
}

std::vector<RawJson> improvements_json(const Result& result) {
  std::vector<RawJson> pairs;
  pairs.reserve(result.improvements.size());
  for (const auto& [seconds, cost] : result.improvements) {
    pairs.push_back(formats::json_tuple(seconds, cost));
  }
  return pairs;
}

RawJson plan_json(const Plan& plan) {
  return JsonObject()
      .add("problems", plan.problems)
      .add("algorithms", plan.algorithms)
      .add("repeats", plan.repeats)
      .add("command", plan.command)
      .json();
}

}  // namespace

double amount_of(const Json& value) {
  const double amount = value.number();
  if (!(amount >= 0 && amount <= 1e19)) value.fail("expected a number from 0 to 1e19");
  return amount;
}

std::string result_to_json(const Result& result) {
  JsonObject line;
  line.add("format", result_format)
      .add("version", 1)
      .add("problem", result.problem.name)
      .add("algorithm", result.algorithm)
      .add("repeat", result.repeat)
      .add("status", formats::enum_name(result.status))
      .add_if(result.stopped_by != Stop::none, "stopped_by", formats::enum_name(result.stopped_by))
      .add_if(result.cost.has_value(), "cost", result.cost)
      .add_if(result.style_rank.has_value(), "style_rank", result.style_rank)
      .add("lower_bound", result.lower_bound)
      .add_if(!result.failure.empty(), "failure", result.failure)
      .add_if_set("unsupported", result.unsupported)
      .add_if_set("remark", result.remark)
      .add_if(!result.improvements.empty(), "improvements", improvements_json(result))
      .add_if_set("command", result.command)
      .add_if_set("seed", result.seed)
      .add_if_set("log", result.log)
      .add("stats", stats_json(result))
      .add("digest", result.problem.digest)
      .add("document", document_json(result.problem))
      .add_if(!result.solver_digest.empty(), "solver_digest", result.solver_digest)
      .add_if(!result.drawing.empty(), "drawing", result.drawing)
      .add("limits", limits_json(result.limits))
      .add_if_set("jobs", result.jobs)
      .add("commit", result.build.commit)
      .add("compiler", result.build.compiler)
      .add("build", result.build.digest)
      .add("machine", result.machine)
      .add_if(result.started > 0, "started", result.started);
  if (result.reference) line.add("reference", reference_json(*result.reference));
  if (result.plan) line.add("plan", plan_json(*result.plan));
  return line.json().text + "\n";
}

std::string results_to_json(const std::vector<Result>& results) {
  std::string text;
  for (const Result& result : results) text += result_to_json(result);
  return text;
}

void for_each_record(std::string_view bytes, const std::string& file, std::string_view format,
                     const std::function<void(const Json&, std::size_t)>& read_record) {
  const auto decoded = formats::decode_marked(bytes, file);
  std::string_view rest = decoded ? *decoded : bytes;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::size_t end = rest.find_first_of("\r\n");
    const std::string_view line = rest.substr(0, end);
    rest.remove_prefix(line.size());
    rest.remove_prefix(std::min<std::size_t>(rest.size(), rest.starts_with("\r\n") ? 2 : 1));
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string_view::npos) continue;

    const std::string place = fmt::format("line {}", number);
    if (line[first] != '{' || formats::find_invalid_utf8(line)) {
      throw InputError(file, place, fmt::format("expected a {} object, in UTF-8", format));
    }
    if (line[line.find_last_not_of(" \t")] != '}') {
      throw InputError(file, place,
                       fmt::format("the line is cut short; expected a whole {} object", format));
    }
    const formats::JsonDocument document(line, file, number);
    formats::require_format(document.root(), format);
    read_record(document.root(), number);
  }
}

std::vector<Result> parse_results(std::string_view bytes, const std::string& file) {
  std::vector<Result> results;
  for_each_record(bytes, file, result_format, [&](const Json& line, std::size_t number) {
    results.push_back(parse_result(line));
    results.back().file = file;
    results.back().line = number;
  });
  return results;
}

std::vector<Result> read_results(const fs::path& file) {
  return parse_results(formats::read_file(file), formats::display_name(file));
}

std::vector<fs::path> find_results_files(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  if (fs::exists(path / results_file_name, error)) return {path / results_file_name};
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    const fs::path file = entry.path() / results_file_name;
    if (fs::exists(file, error)) files.push_back(file);
  }
  if (files.empty()) {
    throw InputError(path.string(), "",
                     fmt::format("there is no {} in it or its subfolders", results_file_name));
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace flotilla::bench
