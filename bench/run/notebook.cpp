#include "bench/run/notebook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "bench/results/result_file.hpp"
#include "bench/results/solver_logs.hpp"
#include "bench/run/instructions.hpp"
#include "bench/run/machine.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"

namespace flotilla::bench {
namespace {

using formats::InputError;

constexpr std::string_view result_line_start = R"({"format":"flotilla-result")";

/// Says whether an earlier run belongs to the experiment.
class Membership {
 public:
  explicit Membership(const Experiment& experiment) : experiment_(experiment) {
    for (const Subject& each : experiment.subjects) digests_[each.facts.name] = each.facts.digest;
    for (const Contender& each : experiment.contenders) {
      solvers_[each.name] = each.solver_digest + verify::command_of(each.algorithm);
    }
  }

  [[nodiscard]] bool includes(const Result& run) const {
    return digests_.contains(run.problem.name) && solvers_.contains(run.algorithm) &&
           run.repeat <= experiment_.repeats;
  }

  /// Why the run could not share a file with the experiment's.
  [[nodiscard]] std::optional<std::string> conflict(const Result& run) const {
    const Result planned{.limits = experiment_.limits, .build = this_build()};
    if (auto mismatch = describe_mismatch(run, planned)) return mismatch;
    if (has_changed(digests_, run.problem.name, run.problem.digest)) {
      return fmt::format("is of another problem named '{}'", run.problem.name);
    }
    if (has_changed(solvers_, run.algorithm, run.solver_digest + run.command)) {
      const std::string name = without_marks(run.algorithm);
      return fmt::format("is from an earlier version of '{}' (--redo {} runs it alone again)", name,
                         escape_shell(name));
    }
    if (run.seed && includes(run) && run.seed != experiment_.seed_of(run.problem, run.repeat)) {
      return "had another --seed";
    }
    if (experiment_.count_instructions && is_countable(run) && run.instructions == 0) {
      return "has no count of instructions";
    }
    if (experiment_.certify && run.proved() && !run.reference) return "was not certified";
    return std::nullopt;
  }

 private:
  using Digests = std::map<std::string, std::string>;

  static bool has_changed(const Digests& now, const std::string& name, const std::string& then) {
    const auto found = now.find(name);
    return found != now.end() && found->second != then;
  }

  const Experiment& experiment_;
  Digests digests_;
  Digests solvers_;
};

/// Takes the runs of these algorithms out of the text, and returns their lines.
std::string withdraw(JournalText& text, const std::string& file,
                     const std::vector<std::string>& algorithms) {
  if (algorithms.empty()) return "";
  std::vector<Result> kept;
  std::vector<Result> withdrawn;
  for (Result& run : parse_results(text.whole_lines, file)) {
    const bool named = std::ranges::count(algorithms, without_marks(run.algorithm)) > 0;
    (named ? withdrawn : kept).push_back(std::move(run));
  }
  if (!withdrawn.empty()) text.whole_lines = results_to_json(kept);
  return results_to_json(withdrawn);
}

}  // namespace

Notebook::Notebook(const std::filesystem::path& folder, const Experiment& experiment,
                   Earlier earlier, const std::vector<std::string>& redo)
    : folder_(folder), unwritten_plan_(experiment.plan()) {
  results_file_.emplace(folder_ / results_file_name, take_stock(experiment, earlier, redo));
  results_.plans = {experiment.plan()};

  const JournalText drawings = read_journal(folder_ / drawings_file_name, drawing_line_start);
  add_drawings(drawings.whole_lines, results_.drawings);
  drawings_file_.emplace(folder_ / drawings_file_name, drawings);

  if (const Shard& shard = experiment.shard; shard.count > 1) {
    note(fmt::format("This is shard {} of {}; 'flotilla report' merges them.", shard.number,
                     shard.count));
  }
  std::set<RunKey> finished;
  for (const Result& run : results_.runs) finished.insert(run.key());
  pending_ = experiment.tasks();
  const std::size_t planned = pending_.size();
  std::erase_if(pending_, [&](const Task& task) { return finished.contains(task.key()); });
  if (pending_.size() < planned) {
    notices_.push_back(fmt::format("Resuming: {} has {} of the {} already. --fresh starts again.",
                                   folder.string(), format_count(planned - pending_.size()),
                                   counted(planned, "run")));
    tell_of_reuse(experiment);
  }
}

void Notebook::tell_of_reuse(const Experiment& experiment) {
  std::vector<std::string> ours;
  for (const Contender& each : experiment.contenders) {
    const auto runs = std::ranges::count(results_.runs, each.name, &Result::algorithm);
    if (runs == 0) continue;
    if (!verify::is_external(each.algorithm)) {
      ours.push_back(each.name);
      continue;
    }
    std::vector<std::string> unchanged{"its command", "the problems", "the limits"};
    for (const std::filesystem::path& file : each.files) unchanged.push_back(file.string());
    notices_.push_back(fmt::format(
        "Reusing {} of {}, since {} are unchanged. Name any other file that it depends on with "
        "--depends, or run it again with --redo {}.",
        counted(runs, "run"), each.name, list_in_words(unchanged),
        escape_shell(without_marks(each.name))));
  }
  if (ours.empty()) return;
  notices_.push_back(fmt::format(
      "Reusing the runs of {}, since this program, the problems and the limits are unchanged.",
      list_in_words(ours)));
}

JournalText Notebook::take_stock(const Experiment& experiment, Earlier earlier,
                                 const std::vector<std::string>& redo) {
  JournalText text = read_journal(folder_ / results_file_name, result_line_start);
  if (earlier == Earlier::replace && !text.whole_lines.empty()) {
    set_aside("");
    return {};
  }
  std::string withdrawn;
  try {
    withdrawn = withdraw(text, (folder_ / results_file_name).string(), redo);
    adopt(text, experiment, earlier == Earlier::resume);
  } catch (const InputError& error) {
    if (earlier == Earlier::resume) {
      throw InputError(error.what(), "",
                       "nothing was changed. Name another folder with -o, or add --fresh to move "
                       "the earlier results into a subfolder");
    }
    set_aside(fmt::format(" ({})", error.what()));
    return {};
  }
  if (!withdrawn.empty()) {
    const std::filesystem::path kept = folder_.new_earlier_folder();
    formats::write_file(kept / results_file_name, withdrawn);
    for (const Result& run : parse_results(withdrawn, "")) {
      if (!run.log.empty()) copy_log(folder_ / "", kept, run.log);
    }
    formats::write_file(folder_ / results_file_name, text.whole_lines);
    notices_.push_back(
        fmt::format("Moved the earlier runs of {} to {}.", list_in_words(redo), kept.string()));
  }
  if (text.torn) notices_.emplace_back("The last result was cut off in mid-write, and is dropped.");
  return text;
}

void Notebook::adopt(const JournalText& text, const Experiment& experiment, bool keep_strangers) {
  const std::string file = (folder_ / results_file_name).string();
  if (text.whole_lines.find('\0') != std::string::npos) {
    throw InputError(file, "", "it is not in UTF-8, so it cannot be added to");
  }
  std::vector<Result> runs = parse_results(text.whole_lines, file);
  const Membership membership(experiment);
  for (const Result& run : runs) {
    auto conflict = membership.conflict(run);
    if (!conflict && !keep_strangers && !membership.includes(run)) {
      conflict = "is no part of this experiment";
    }
    if (conflict) throw InputError(file, fmt::format("line {}", run.line), "this run " + *conflict);
  }

  std::set<RunKey> seen;
  for (Result& run : runs) {
    if (run.plan == unwritten_plan_) unwritten_plan_.reset();
    if (membership.includes(run) && seen.insert(run.key()).second) {
      results_.runs.push_back(std::move(run));
    }
  }
  if (const std::size_t strangers = runs.size() - results_.runs.size(); strangers > 0) {
    notices_.push_back(fmt::format("{} keeps {} of other commands; 'flotilla report' shows all.",
                                   file, counted(strangers, "run")));
  }
  const auto elsewhere = std::ranges::find_if(
      results_.runs, [](const Result& run) { return run.machine != this_machine(); });
  if (elsewhere != results_.runs.end()) {
    notices_.push_back(
        fmt::format("Some runs are from another machine ({}), so compare their "
                    "times with care.",
                    describe_origin(*elsewhere)));
    note(notices_.back());
  }
}

void Notebook::set_aside(const std::string& reason) {
  notices_.push_back(
      fmt::format("Moved the earlier results to {}{}.", folder_.set_aside().string(), reason));
}

void Notebook::record(Result result, const std::string& drawing) {
  // The drawing goes first, so that a kill between the two leaves no result without its drawing.
  if (!drawing.empty() && results_.drawings.emplace(result.drawing, drawing).second) {
    drawings_file_->append(drawing + "\n");
  }
  result.plan = std::exchange(unwritten_plan_, std::nullopt);
  results_file_->append(result_to_json(result));
  results_.runs.push_back(std::move(result));
}

}  // namespace flotilla::bench
