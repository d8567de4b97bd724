// Solving, and the controls of a run.
#include "bindings/c/calls.hpp"
#include "formats/layout_file.hpp"
#include "formats/text.hpp"

struct flotilla_solution {
  flotilla::formats::LayoutFile file;
};

namespace flotilla::c_api {
namespace {

std::string algorithm_in(const formats::Json& settings) {
  const auto named = settings.find("algorithm");
  if (!named) return "sweep";
  if (find_algorithm(named->string())) return named->string();
  std::vector<std::string_view> names;
  for (const Algorithm& known : algorithms()) names.push_back(known.name);
  named->fail("unknown algorithm: " + formats::printable(named->string()) +
              formats::did_you_mean(named->string(), names));
}

void report_layouts(Options& options, const std::string& algorithm,
                    const flotilla_control& control) {
  options.on_layout = [&, start = std::chrono::steady_clock::now()](const Layout& layout,
                                                                    const Progress& progress) {
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    // A bound that the caller gives may yet be seen to fall.
    const Solution so_far{.status = Status::feasible,
                          .layout = layout,
                          .lower_bound = control.bound != nullptr ? 0 : progress.lower_bound,
                          .stats = {.expands = progress.expands, .seconds = taken.count()}};
    control.on_layout(control.layout_data, formats::layout_to_json({algorithm, so_far}).c_str());
  };
}

formats::LayoutFile solved(const Problem& problem, const char* options_json,
                           const flotilla_control* control) {
  const formats::JsonDocument document = parsed_object(options_json, "options");
  const formats::Json settings = document.root();
  settings.allow_only(
      {"algorithm", "time_limit", "memory_limit", "work_limit", "threads", "known_optimum"});
  const std::string algorithm = algorithm_in(settings);
  Options options = with_limits({}, settings, control);
  if (const auto known = settings.find("known_optimum"))
    options.known_optimum = known->integer(0, limits::cost);
  if (control != nullptr && control->on_layout != nullptr)
    report_layouts(options, algorithm, *control);
  if (control != nullptr && control->on_poll != nullptr)
    options.on_poll = [control] { control->on_poll(control->poll_data); };
  if (control == nullptr || control->bound == nullptr)
    return {algorithm, solve(problem, algorithm, options)};
  const engine::GivenBound bound = control->bound_for(*control, problem);
  return {algorithm, engine::solve_by_bound(problem, algorithm, options, bound)};
}

formats::LayoutFile with_nothing_placed(const formats::LayoutFile& file) {
  const Solution& whole = file.solution;
  return {file.algorithm,
          {.status = whole.status,
           .stopped_by = whole.stopped_by,
           .layout = {.cost = whole.layout.cost, .style_rank = whole.layout.style_rank},
           .lower_bound = whole.lower_bound,
           .stats = whole.stats}};
}

}  // namespace
}  // namespace flotilla::c_api

using namespace flotilla::c_api;
using flotilla::formats::layout_to_json;

char* flotilla_solve(const char* problem_json, const char* options_json) {
  return answer([&] {
    return layout_to_json(solved(*parsed_problem(problem_json).problem, options_json, nullptr));
  });
}

char* flotilla_problem_solve(const flotilla_problem* problem, const char* options_json,
                             const flotilla_control* control) {
  return answer([&] { return layout_to_json(solved(problem_of(problem), options_json, control)); });
}

flotilla_solution* flotilla_solution_new(const flotilla_problem* problem, const char* options_json,
                                         const flotilla_control* control, char** error) {
  return made<flotilla_solution>(
      error, [&] { return solved(problem_of(problem), options_json, control); });
}

void flotilla_solution_free(flotilla_solution* solution) { delete solution; }

char* flotilla_solution_json(const flotilla_solution* solution) {
  return answer([&] { return layout_to_json(given(solution, "solution")->file); });
}

char* flotilla_solution_outcome(const flotilla_solution* solution) {
  return answer(
      [&] { return layout_to_json(with_nothing_placed(given(solution, "solution")->file)); });
}

flotilla_control* flotilla_control_new() {
  try {
    return new flotilla_control;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void flotilla_control_free(flotilla_control* control) { delete control; }

void flotilla_cancel(flotilla_control* control) {
  if (control != nullptr) control->stop.request_stop();
}

void flotilla_on_layout(flotilla_control* control, flotilla_layout_callback* callback, void* data) {
  if (control == nullptr) return;
  control->on_layout = callback;
  control->layout_data = data;
}

void flotilla_on_poll(flotilla_control* control, flotilla_poll_callback* callback, void* data) {
  if (control == nullptr) return;
  control->on_poll = callback;
  control->poll_data = data;
}
