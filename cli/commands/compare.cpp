#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "bench/report/report.hpp"
#include "bench/results/cross_check.hpp"
#include "bench/results/result_file.hpp"
#include "bench/run/instructions.hpp"
#include "bench/run/machine.hpp"
#include "bench/run/notebook.hpp"
#include "bench/run/problem_facts.hpp"
#include "bench/run/runner.hpp"
#include "bench/scores/metric.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "cli/command.hpp"
#include "cli/family.hpp"
#include "cli/inputs.hpp"
#include "cli/progress_line.hpp"
#include "cli/report_output.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "cli/variants.hpp"

namespace flotilla::cli {
namespace {

/// Some of the algorithms cannot finish most documents, so a run of them all must give up soon.
constexpr double seconds_for_all_algorithms = 5;
constexpr double seconds_for_named_algorithms = 60;
constexpr double not_given = -1;

bench::Shard parse_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  try {
    if (parts.size() == 2) {
      const std::int64_t count = parse_integer(parts[1], 1, 1'000'000);
      return {static_cast<std::size_t>(parse_integer(parts[0], 1, count)),
              static_cast<std::size_t>(count)};
    }
  } catch (const UsageError&) {  // NOLINT(bugprone-empty-catch): the message below says more
  }
  refuse(text, "K/N, with K from 1 to N");
}

/// The command without the options that say only where it writes, and which part it runs.
std::string reproducing_command(const std::vector<std::string>& words) {
  std::string command = "flotilla";
  for (std::size_t index = 1; index < words.size(); ++index) {
    const std::string& word = words[index];
    const std::string name = word.starts_with("--") ? split(word, '=').front() : word.substr(0, 2);
    if (name == "-o" || name == "--output" || name == "--shard" || name == "--redo") {
      index += word == name ? 1 : 0;
    } else if (name != "--fresh" && name != "--no-report") {
      command += " " + bench::escape_shell(word);
    }
  }
  return command;
}

void tell(const std::string& message) { fmt::print(stderr, "{}\n", bench::escape_plain(message)); }

class Compare : public Command {
 public:
  void declare(Arguments& arguments) override {
    experiment_.command = reproducing_command(arguments.words());
    arguments.texts({"INPUT", "",
                     "Problem files, documents, folders, -, builtin:NAME or builtin:real (default: "
                     "builtin:paper)"},
                    inputs_);
    arguments.values({"-a,--algorithm", "NAME",
                      "One of ours, a family such as 'beam-{4,16,64}', or NAME=exec:COMMAND; may "
                      "be repeated (default: all of ours)"},
                     [this](const std::string& text) {
                       for (const std::string& name : expand_family(text)) {
                         require_algorithm(name);
                         algorithms_.push_back(name);
                       }
                     });
    arguments.text(
        {"-o,--output", "DIR", "Where to write, or to resume (default: flotilla-results)"},
        folder_);
    arguments.integer({"-j,--jobs", "N", "Runs at once, memory allowing (default: all cores)"},
                      jobs_, 1, 4096);
    arguments.flag("--fresh", "Move DIR's results into a subfolder, and start again", fresh_);
    arguments.texts({"--redo", "NAME", "Move this algorithm's results there, and run it again"},
                    redo_);
    arguments.texts({"--depends", "[NAME=]PATH",
                     "A file or folder that a solver of yours reads: once it has changed, the "
                     "solver's results are not reused"},
                    dependencies_);
    arguments.flag("--certify", "Check a certificate of each optimum that is claimed",
                   experiment_.certify);
    arguments.flag("--report,!--no-report", "Write and print the report (default: on)", report_);
    arguments.options_file("--options", "Read more options from a TOML file");
    output_.declare(arguments);

    arguments.group("Experiments");
    variants_.declare(arguments);
    arguments.integer({"--repeat", "N", "Make each run N times, for its spread (default: 1)"},
                      experiment_.repeats, 1, bench::most_repeats);
    arguments.value(
        {"--seed", "N",
         "From which each FLOTILLA_SEED follows, and the first of --instances (default: 1)"},
        [this](const std::string& text) { experiment_.seed = parse_seed(text); });
    arguments.integer(
        {"--instances", "N",
         "Add N problems for each stand-in, generated to its row of the paper's Table 1"},
        instances_, 0, 1000);
    arguments.value({"--shard", "K/N", "Run only share K of N, counted from 1"},
                    [this](const std::string& text) { experiment_.shard = parse_shard(text); });
    arguments.flag("--instructions", "Count each run's instructions too, with valgrind",
                   experiment_.count_instructions);

    arguments.group(
        fmt::format("Limits (with -a, the default time is {} s)", seconds_for_named_algorithms));
    declare_limits(arguments, limits_);
    limits_.time_limit = not_given;
    declare_cpu_limit(arguments, cpu_limit_);
    arguments.value({"--threads", "LIST",
                     "Threads for one run of sweep or of your solver. With 1,2,4 the report "
                     "gives the speed-up (default: 1)"},
                    [this](const std::string& text) {
                      for (const std::string& count : split(text, ','))
                        threads_.insert(parse_threads(count));
                    });
    rules_.declare(arguments);
  }

  Exit run() override {
    const int bad_inputs = plan();
    if (experiment_.subjects.empty()) return Exit::bad_input;
    // A folder that the user named is never changed but by adding to it, unless they say so.
    const auto earlier = fresh_    ? bench::Earlier::replace
                         : folder_ ? bench::Earlier::resume
                                   : bench::Earlier::resume_or_replace;
    bench::Notebook notebook(folder_.value_or("flotilla-results"), experiment_, earlier, redo_);
    for (const std::string& notice : notebook.notices()) tell(notice);
    perform(notebook);

    const bool checks_held = conclude(notebook);
    if (bad_inputs > 0) print_error(bench::counted(bad_inputs, "input") + " could not be run");
    if (!checks_held) return Exit::check_failed;
    return bad_inputs > 0 ? Exit::bad_input : Exit::done;
  }

 private:
  /// Completes the experiment, and returns the number of bad inputs.
  int plan() {
    if (experiment_.count_instructions && !bench::has_valgrind()) {
      throw UsageError("--instructions needs valgrind, which is not installed");
    }
    const bool named = !algorithms_.empty();
    add_contenders(named ? algorithms_ : bench::default_algorithms());
    if (limits_.time_limit == not_given) {
      limits_.time_limit = named ? seconds_for_named_algorithms : seconds_for_all_algorithms;
    }
    experiment_.limits = {limits_.time_limit, limits_.memory_limit, limits_.work_limit, 1,
                          cpu_limit_};
    if (!threads_.empty()) experiment_.vary_threads({threads_.begin(), threads_.end()});
    LoadedInputs loaded = load_inputs(inputs_, rules_);
    add_instances(loaded.inputs);
    for (const Input& input : loaded.inputs) {
      loaded.failures += variants_.add(input, rules_, experiment_);
    }
    keep_to_study();
    return loaded.failures;
  }

  void add_instances(std::vector<Input>& inputs) const {
    const std::size_t given = inputs.size();
    for (std::size_t index = 0; index < given; ++index) {
      for (int count = 0; count < instances_ && inputs[index].is_stand_in(); ++count) {
        Problem problem =
            bench::generate_like(inputs[index].problem.name, experiment_.seed + count);
        const std::string name = problem.name;
        rules_.apply(problem, name);
        inputs.push_back({name, std::move(problem)});
      }
    }
    if (instances_ > 0 && inputs.size() == given) {
      throw UsageError("--instances: no input is a stand-in, such as those of builtin:paper");
    }
  }

  /// What the report would refuse is refused before the runs.
  void keep_to_study() {
    bench::Study& study = output_.study();
    std::vector<bench::ProblemFacts> problems;
    problems.reserve(experiment_.subjects.size());
    for (const bench::Subject& subject : experiment_.subjects) problems.push_back(subject.facts);
    try {
      if (!problems.empty()) study.require_among(problems);
      study.require_among(experiment_.plan().algorithms);
    } catch (const std::invalid_argument& error) {
      throw UsageError(bench::escape_plain(error.what()));
    }
    if (!study.measure.empty() && !bench::Metric::is_standard(study.measure) &&
        std::ranges::none_of(algorithms_, verify::is_external)) {
      throw UsageError(fmt::format(
          "--measure: our algorithms do not give '{}'; there are time, cost, expands and memory",
          bench::escape_plain(study.measure)));
    }
    std::erase_if(experiment_.subjects,
                  [&](const bench::Subject& each) { return !study.keeps(each.facts); });
    // A shard, or a run that is interrupted, may have no result for a pattern.
    study.documents.clear();
    study.kinds.clear();
  }

  void add_contenders(const std::vector<std::string>& names) {
    require_algorithms(names);
    for (const std::string& name : names) experiment_.add_algorithm(name);
    const auto takes_part = [&](const std::string& name) {
      return std::ranges::count(experiment_.contenders, name, &bench::Contender::name) > 0;
    };
    for (std::string& name : redo_) {
      name = verify::short_name(name);
      if (!takes_part(name)) throw UsageError("--redo: no algorithm here is named '" + name + "'");
    }
    for (const std::string& text : dependencies_) {
      const std::size_t sign = text.find('=');
      const bool for_one = sign != std::string::npos && !std::filesystem::exists(text);
      const std::string name = for_one ? text.substr(0, sign) : "";
      const std::string path = for_one ? text.substr(sign + 1) : text;
      if (!std::filesystem::exists(path)) {
        throw UsageError("--depends: there is no file or folder '" + path + "'");
      }
      if (experiment_.add_dependency(name, path)) continue;
      throw UsageError("--depends: -a gives no solver of yours" +
                       (for_one ? " named '" + name + "'" : ""));
    }
  }

  [[nodiscard]] int jobs_that_fit() const {
    const int cores = bench::available_cores();
    const int threads = experiment_.most_threads();
    const int wanted = jobs_.value_or(std::max(1, cores / threads));
    if (threads > cores) {
      print_warning(
          fmt::format("{} threads will share {}", threads, bench::counted(cores, "core")));
    }
    if (wanted > 1 && threads > 1 && cpu_limit_ > 0) {
      tell("Using 1 job, since the CPU time of runs on several threads cannot be told apart.");
      return 1;
    }
    const std::uint64_t memory = bench::available_memory();
    const int jobs = bench::jobs_within_memory(wanted, experiment_.limits, memory);
    if (limits_.memory_limit > memory) {
      print_warning(fmt::format("the memory limit is more than the {} that this machine can spare",
                                bench::format_bytes(memory)));
    }
    if (jobs < wanted) {
      tell(
          fmt::format("Using {} and not {}, to stay within {}; a lower --memory-limit allows more.",
                      bench::counted(jobs, "job"), wanted, bench::format_bytes(memory)));
    }
    return jobs;
  }

  void perform(bench::Notebook& notebook) const {
    const std::vector<bench::Task>& tasks = notebook.pending();
    if (tasks.empty()) return;
    bench::Runner runner{.jobs = jobs_that_fit(), .cancel = interrupt_token()};
    std::size_t left = tasks.size();
    {
      ProgressLine progress(tasks.size());
      runner.on_start = [&](const bench::Task& task) {
        progress.started(bench::describe(task.key()));
      };
      runner.on_result = [&](bench::Result result, const std::string& drawing) {
        progress.finished(bench::describe(result.key()));
        notebook.record(std::move(result), drawing);
        --left;
      };
      runner.on_log = [&](const bench::Result& result, const bench::SolverLog& log) {
        bench::save_log(notebook.folder() / "", result.log, log);
      };
      runner.run(experiment_, tasks, notebook.results().runs);
    }
    if (left == 0) return;
    notebook.note(fmt::format("Interrupted with {} still to do; the same command resumes.",
                              bench::counted(left, "run")));
  }

  /// Returns whether all checks held.
  [[nodiscard]] bool conclude(const bench::Notebook& notebook) const {
    if (report_) {
      const bench::Report report = output_.report_on(notebook.results());
      output_.deliver(report, notebook.folder());
      return report.faults.empty();
    }
    const std::vector<std::string> faults = bench::cross_check(bench::Grid(notebook.results()));
    for (const std::string& fault : faults) print_error(bench::escape_plain(fault));
    return faults.empty();
  }

  std::vector<std::string> inputs_;
  std::vector<std::string> algorithms_;
  std::vector<std::string> redo_;
  std::vector<std::string> dependencies_;
  std::set<int> threads_;
  double cpu_limit_ = 0;
  int instances_ = 0;
  std::optional<std::filesystem::path> folder_;
  std::optional<int> jobs_;
  bool fresh_ = false;
  bool report_ = true;
  ReportOutput output_;
  Options limits_{.time_limit = seconds_for_all_algorithms, .memory_limit = 1 << 30};
  RuleOptions rules_;
  Variants variants_;
  bench::Experiment experiment_;
};

}  // namespace

std::unique_ptr<Command> make_compare_command() { return std::make_unique<Compare>(); }

}  // namespace flotilla::cli
