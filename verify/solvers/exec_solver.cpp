#include "verify/solvers/exec_solver.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>

#include "formats/input_error.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "process/subprocess.hpp"
#include "verify/solvers/solver_output.hpp"

namespace flotilla::verify {
namespace {

/// Room for a long log and hundreds of layouts.
std::size_t output_limit(const Problem& problem) {
  std::size_t items = word_count(problem) + problem.floats.size();
  for (const Paragraph& paragraph : problem.paragraphs) {
    for (const Wording& wording : paragraph.wordings) items += wording.widths.size();
  }
  return (std::size_t{64} << 20) + 2048 * items;
}

/// The last line of its standard error, which is where most programs give the cause.
std::string last_words(std::string_view errors) {
  errors = errors.substr(0, errors.find_last_not_of(" \r\n") + 1);
  errors.remove_prefix(errors.find_last_of('\n') + 1);
  return errors.empty() ? "" : ", saying: " + formats::printable(errors);
}

/// The shell has statuses for a command that it cannot run. An interpreter that cannot find or
/// compile its script has none, but it complains before the problem has been read.
bool never_started(const process::CommandResult& result) {
  if (!WIFEXITED(result.wait_status) || !result.output.empty()) return false;
  const int status = WEXITSTATUS(result.wait_status);
  return status == 126 || status == 127 ||
         (status > 0 && status < 126 && !result.read_input_at && !result.errors.empty());
}

/// Draws a solver's answers together into one run.
class AnswerReader {
 public:
  AnswerReader(const Problem& problem, const process::CommandResult& result, Run& run)
      : problem_(problem), result_(result), run_(run) {}

  void read() {
    const std::optional<std::string> decoded = formats::decode_marked(result_.output, "its output");
    complaint_ = for_each_answer(decoded ? *decoded : result_.output,
                                 [this](PrintedAnswer answer) { take(std::move(answer)); });
    if (result_.stopped_by != Stop::none) {
      run_.solution.stopped_by = result_.stopped_by;
    } else if (run_.failure.empty()) {
      judge_ending();
    }
    if (run_.failure.empty() && !complaint_.empty()) {
      if (!run_.remark.empty()) run_.remark += "; ";
      run_.remark += "its last layout was passed over: " + complaint_;
    }
  }

 private:
  void take(PrintedAnswer answer) {
    if (!run_.failure.empty()) return;
    answered_ = true;
    Solution& solution = run_.solution;
    const Solution& given = answer.file.solution;
    solution.stopped_by = given.stopped_by;
    solution.lower_bound = std::max(solution.lower_bound, given.lower_bound);
    if (given.stats.seconds > 0) run_.times.search = given.stats.seconds;
    solution.stats = given.stats;
    run_.counters = std::move(answer.counters);
    run_.remark = std::move(answer.remark);
    if (given.status != Status::limit) {
      take_layout(std::move(answer.file), result_.seconds_at(answer.end));
    } else if (solution.status == Status::limit) {
      run_.unsupported = std::move(answer.unsupported);
    }
  }

  void take_layout(formats::LayoutFile file, double seconds) {
    Solution& solution = run_.solution;
    if (layouts_++ > 0) {
      const Verdict verdict = check(problem_, solution.layout, run_.claims);
      if (!verdict.ok()) {
        run_.failure =
            fmt::format("{} number {}: {}", refused_failure, layouts_ - 1, verdict.fault);
        return;
      }
    }
    const Cost cost = file.solution.layout.cost;
    // As a bound, a claim of the optimum is still tested when another layout has taken its place.
    if (file.solution.status == Status::optimal) {
      solution.lower_bound = std::max(solution.lower_bound, cost);
    }
    const bool late = result_.stopped_by != Stop::none && seconds > result_.stopped_at;
    solution.status = late ? Status::feasible : file.solution.status;
    solution.layout = std::move(file.solution.layout);
    run_.claims = {file.has_style_rank, file.has_boxes};
    run_.unsupported.reset();
    run_.note_layout(seconds, cost);
  }

  void judge_ending() {
    // Flotilla's own exit status for a limit reached, so that one build can be run by another.
    constexpr int exited_at_limit = 3 << 8;
    const int status = result_.wait_status;
    if (run_.unsupported && WIFEXITED(status)) return;
    if (answered_ && (status == 0 || (status == exited_at_limit && layouts_ == 0))) return;
    if (never_started(result_)) {
      run_.failure = fmt::format("{}: it {}", unstarted_failure, process::describe_exit(status));
    } else if (status != 0) {
      run_.failure = "the solver " + process::describe_exit(status);
    } else {
      // This throws, and says what the output lacks.
      if (complaint_.empty()) formats::parse_layout(result_.output, "its output");
      run_.failure = "the solver gave no layout: " + complaint_;
    }
    run_.failure += last_words(result_.errors);
  }

  const Problem& problem_;
  const process::CommandResult& result_;
  Run& run_;
  std::string complaint_;
  bool answered_ = false;
  int layouts_ = 0;
};

}  // namespace

Run run_external(const Problem& problem, const std::string& command, const Options& options,
                 double cpu_limit, std::int32_t seed) {
  const std::size_t limit = output_limit(problem);
  const process::CommandResult result =
      process::run_command(command, formats::problem_to_json(problem), limit, options, cpu_limit,
                           {fmt::format("FLOTILLA_SEED={}", seed)});
  Run run{.output = process::clipped(result.output), .errors = result.errors};
  try {
    if (result.flooded) {
      run.failure = fmt::format("the solver wrote more than {} bytes", limit);
    } else {
      AnswerReader(problem, result, run).read();
    }
  } catch (const formats::InputError& error) {
    run.failure =
        fmt::format("the solver gave no layout: {}{}", error.what(), last_words(result.errors));
  }
  if (!run.failure.empty()) {
    run.solution = {};
    run.improvements.clear();
    run.counters.clear();
    run.unsupported.reset();
  }
  run.solution.stats.seconds = result.seconds;
  if (run.solution.stats.peak_bytes == 0) run.solution.stats.peak_bytes = result.peak_bytes;
  run.times.cpu = result.cpu_seconds;
  run.times.busy = std::min(result.seconds, result.cpu_seconds + result.asleep_seconds);
  run.times.start_up = result.read_input_at.value_or(0);
  run.times.search = std::min(run.times.search, result.seconds);
  return run;
}

}  // namespace flotilla::verify
