#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>

#include "bench/report/layout_picture.hpp"
#include "bench/run/machine.hpp"
#include "bench/text/escape.hpp"
#include "bench/text/units.hpp"
#include "cli/command.hpp"
#include "cli/family.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/json.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/fuzz/fuzzer.hpp"
#include "verify/oracles/plain.hpp"

namespace flotilla::cli {
namespace {

constexpr double usual_seconds = 10;
constexpr std::uint64_t work_for_a_long_problem = 1'000'000;

constexpr std::array scale_names{"tiny", "small", "medium", "mixed", "long", "growing"};

verify::Scale parse_scale(const std::string& text) {
  const auto* found = std::ranges::find(scale_names, text);
  if (found == scale_names.end()) refuse(text, "tiny, small, medium, long, mixed or growing");
  return static_cast<verify::Scale>(found - scale_names.begin());
}

void clear_progress() {
  if (is_terminal(stderr)) fmt::print(stderr, "\r\x1B[K");
}

void print_failure(const verify::Counterexample& found) {
  fmt::print("FAILED {}\n  {}\n", formats::printable(found.title),
             formats::printable(found.symptom, 1000));
}

void print_reach(const verify::AnswerCounts& counts) {
  std::vector<std::string> sizes;
  for (std::size_t scale = 0; scale < counts.by_scale.size(); ++scale) {
    if (counts.by_scale[scale] == 0) continue;
    sizes.push_back(bench::format_count(counts.by_scale[scale]) + " " + scale_names[scale]);
  }
  if (sizes.empty()) return;
  fmt::print("    sizes reached: {}; up to {}, {} and {}\n", bench::list_in_words(sizes),
             bench::counted(counts.most_words, "word"), bench::counted(counts.most_floats, "float"),
             bench::counted(counts.most_columns, "column"));
}

/// Prints how each algorithm answered, and returns how many of them gave no layout to test.
int print_answers(const verify::FuzzTally& tally) {
  int untested = 0;
  for (const auto& [algorithm, counts] : tally.answers) {
    const std::string name =
        algorithm.empty() ? "our algorithms" : formats::printable(verify::short_name(algorithm));
    fmt::print("  {}: {}, {}, {}{}{}\n", name, bench::counted(counts.layouts, "answer"),
               bench::counted(counts.proofs, "proof"), bench::counted(counts.give_ups, "give-up"),
               counts.timeouts > 0 ? fmt::format(" ({} at the time limit)", counts.timeouts) : "",
               counts.unsupported > 0
                   ? fmt::format(", {} unsupported", bench::format_count(counts.unsupported))
                   : "");
    print_reach(counts);
    if (counts.layouts > 0 || tally.failures > 0 || interrupting_signal() != 0) continue;
    ++untested;
    fmt::print("FAILED: nothing was tested, since {} never gave a layout{}\n", name,
               counts.unsupported > 0 ? "; --only keeps the problems to a part of the model"
               : counts.timeouts > 0  ? "; raise --time-limit, or lower --size"
                                      : "");
  }
  return untested;
}

bool is_untested(const verify::FuzzTally& tally) {
  return std::ranges::any_of(tally.answers, [](auto& each) { return each.second.layouts == 0; });
}

/// The layout that the algorithm gave, the best that the independent model finds, and a picture.
void save_layouts(const verify::Counterexample& found, const std::filesystem::path& folder) {
  const formats::LayoutFile best{"plain-sweep",
                                 verify::plain_sweep(found.problem, {.work_limit = 2'000'000})};
  std::vector<formats::LayoutFile> shown;
  if (const std::string& given = found.exhibits.layout_file; !given.empty()) {
    formats::write_file(folder / "given.json", given);
    shown.push_back(formats::parse_layout(given, "given.json"));
  }
  if (best.solution.status != Status::limit) {
    formats::write_file(folder / "best.json", formats::layout_to_json(best));
    shown.push_back(best);
  }
  formats::write_file(folder / "layouts.svg",
                      bench::layouts_svg(found.problem, shown, found.symptom));
}

/// Returns 1 if so many were stopped that the hunt says little of certificates.
int print_proofs(const verify::ProofCounts& proofs) {
  if (proofs.finished + proofs.stopped == 0) return 0;
  const bool are_too_many = proofs.has_too_many_stopped();
  fmt::print("  the checker: {} finished, {} stopped{}\n", bench::counted(proofs.finished, "proof"),
             proofs.stopped, are_too_many ? "; that is over 3%, so raise --work-limit" : "");
  return are_too_many ? 1 : 0;
}

class Fuzz : public Command {
 public:
  void declare(Arguments& arguments) override {
    program_ = arguments.words().front();
    arguments.value({"--seed", "N",
                     "Repeats a run; with --replay, it is your solver's seed (default: a new one, "
                     "which is printed)"},
                    [this](const std::string& text) { plan_.seed = parse_seed(text); });
    arguments.integer({"--cases", "N", "Stop after this many problems"}, cases_, 1, INT64_MAX);
    arguments.number({"--seconds", "N", "Stop after this long (default: 10, without --cases)"},
                     seconds_, 0.001, 1e9);
    arguments.values({"-a,--algorithm", "ALGORITHM", "Test only these (default: all of ours)"},
                     [this](const std::string& text) {
                       for (const std::string& name : expand_family(text))
                         plan_.algorithms.push_back(name);
                     });
    arguments.text({"-o,--output", "DIR", "Where failures go (default: fuzz-failures)"}, folder_);
    arguments.flag("--extensions", "Use random combinations of the model's extensions",
                   plan_.extensions);
    declare_parts(arguments, plan_.parts);
    arguments.value({"--size", "SIZE",
                     "tiny, small, medium, long, mixed or growing (default: growing for a solver "
                     "of yours, and else mixed)"},
                    [this](const std::string& text) { scale_ = parse_scale(text); });
    arguments.integer({"-j,--jobs", "N", "Problems at once (default: all cores)"}, plan_.jobs, 1,
                      1024);
    arguments.integer({"--max-failures", "N", "Stop after this many failures (default: 5)"},
                      plan_.most_failures, 1, 1'000'000);
    arguments.texts({"--replay", "FILE", "Test this problem file, and no random ones"}, replays_);
    declare_limits(arguments, plan_.limits);
  }

  Exit run() override {
    require_algorithms(plan_.algorithms);
    plan_.cancel = interrupt_token();
    return (replays_.empty() ? hunt() : replay()) == 0 ? Exit::done : Exit::check_failed;
  }

 private:
  int hunt() {
    if (std::filesystem::exists(folder_) && !std::filesystem::is_directory(folder_)) {
      throw UsageError(fmt::format("--output: {} is not a folder", folder_));
    }
    // A process for each case leaves too few of them for `mixed` to get far.
    const bool is_outside = std::ranges::any_of(plan_.algorithms, verify::is_external);
    plan_.scale = scale_.value_or(is_outside ? verify::Scale::growing : verify::Scale::mixed);
    if (plan_.scale == verify::Scale::large &&
        plan_.limits.work_limit == verify::FuzzPlan{}.limits.work_limit) {
      plan_.limits.work_limit = work_for_a_long_problem;
    }
    if (cases_) plan_.cases = *cases_;
    if (seconds_ || !cases_) plan_.seconds = seconds_.value_or(usual_seconds);
    plan_.on_failure = [this](const verify::Counterexample& found) { save(found); };
    if (is_terminal(stderr)) {
      plan_.on_progress = [drawn = 0.0](std::uint64_t cases, double seconds) mutable {
        if (seconds < drawn + 0.2) return;
        drawn = seconds;
        fmt::print(stderr, "\r\x1B[K{} cases in {:.0f} s", cases, seconds);
      };
    }
    formats::write_file("-", fmt::format("Fuzzing with --seed {}\n", plan_.seed));
    const verify::FuzzTally tally = verify::fuzz(plan_);
    clear_progress();
    const std::string finding =
        tally.failures > 0 ? bench::counted(tally.failures, "counterexample")
        : is_untested(tally) || tally.proofs.has_too_many_stopped() ? "no verdict"
                                                                    : "no disagreement";
    fmt::print("{} case{} in {:.1f} s ({:.0f} a second): {}\n", tally.cases,
               tally.cases == 1 ? "" : "s", tally.seconds,
               static_cast<double>(tally.cases) / tally.seconds, finding);
    const int untested = print_answers(tally);
    return tally.failures + untested + print_proofs(tally.proofs);
  }

  int replay() {
    int failures = 0;
    for (const std::string& file : replays_) {
      const std::string name = formats::display_name(file);
      plan_.on_failure = [&](const verify::Counterexample& found) {
        if (plan_.cancel.stop_requested()) return;
        fmt::print("{}: ", name);
        print_failure(found);
      };
      const verify::FuzzTally tally = verify::replay(formats::read_problem(file), plan_);
      if (plan_.cancel.stop_requested()) break;
      failures += tally.failures;
      if (tally.failures > 0) continue;
      fmt::print("{}: {}\n", name, is_untested(tally) ? "no verdict" : "every property holds");
      if (is_untested(tally)) failures += print_answers(tally);
    }
    return failures;
  }

  void save(const verify::Counterexample& found) const {
    Problem problem = found.problem;
    problem.name = found.property + "-" + formats::problem_digest(problem);
    problem.meta = fmt::format(R"({{"seed":"{}","case":{},"failed":{},"symptom":{}}})", plan_.seed,
                               found.case_number, formats::json_string(found.title),
                               formats::json_string(found.symptom));
    const std::string file = std::filesystem::path(folder_) / (problem.name + ".json");
    const std::string text = formats::problem_to_json(problem);

    clear_progress();
    print_failure(found);
    fmt::print("  case {}, after {:.2f} s, shrunk to {} and {}\n", found.case_number,
               found.found_after, bench::counted(word_count(problem), "word"),
               bench::counted(problem.floats.size(), "float"));
    formats::write_file(file, text);

    const std::filesystem::path folder = std::filesystem::path(folder_) / problem.name;
    for (const char* stale : {"given.json", "output.txt", "errors.txt"}) {
      std::filesystem::remove(folder / stale);
    }
    const std::string command = replay_command(file, found);
    formats::write_file(
        folder / "replay.sh",
        fmt::format("#!/bin/sh\ncd {} && exec {}\n",
                    bench::escape_shell(std::filesystem::current_path().string()), command));
    std::filesystem::permissions(folder / "replay.sh", std::filesystem::perms::owner_exec,
                                 std::filesystem::perm_options::add);
    const verify::Exhibits& exhibits = found.exhibits;
    if (!exhibits.output.empty()) formats::write_file(folder / "output.txt", exhibits.output);
    if (!exhibits.errors.empty()) formats::write_file(folder / "errors.txt", exhibits.errors);
    save_layouts(found, folder);
    formats::write_file(
        "-", fmt::format("  picture: {}\n  replay: {}\n",
                         bench::escape_plain((folder / "layouts.svg").string()), command));
  }

  [[nodiscard]] std::string replay_command(const std::string& file,
                                           const verify::Counterexample& found) const {
    const std::string& algorithm = found.algorithm;
    std::string command = fmt::format("{} fuzz --replay {}", bench::escape_shell(program_),
                                      bench::escape_shell(file));
    if (!algorithm.empty()) command += " -a " + bench::escape_shell(algorithm);
    if (verify::is_external(algorithm)) command += fmt::format(" --seed {}", found.solver_seed);
    const Options& limits = plan_.limits;
    const Options usual = verify::FuzzPlan{}.limits;
    if (limits.time_limit != usual.time_limit) {
      command += fmt::format(" --time-limit {}", limits.time_limit);
    }
    if (limits.memory_limit > 0) command += fmt::format(" --memory-limit {}", limits.memory_limit);
    if (limits.work_limit != usual.work_limit) {
      command += fmt::format(" --work-limit {}", limits.work_limit);
    }
    return command;
  }

  verify::FuzzPlan plan_{.seed = std::random_device{}(), .jobs = bench::available_cores()};
  std::optional<std::int64_t> cases_;
  std::optional<double> seconds_;
  std::optional<verify::Scale> scale_;
  std::string folder_ = "fuzz-failures";
  std::vector<std::string> replays_;
  std::string program_;
};

}  // namespace

std::unique_ptr<Command> make_fuzz_command() { return std::make_unique<Fuzz>(); }

}  // namespace flotilla::cli
