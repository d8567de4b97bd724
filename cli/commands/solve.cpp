#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/inputs.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "corpora/known_bounds.hpp"
#include "formats/certificate_file.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "formats/text.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::cli {
namespace {

std::string why_stopped(Stop stop) {
  if (stop == Stop::none) return "gave up";
  if (stop == Stop::cancelled) return "was interrupted";
  return fmt::format("reached the {} limit", formats::enum_name(stop));
}

void draw_progress(const Progress& progress) {
  fmt::print(stderr, "\r\x1B[K{} expansions, lower bound {}{}", progress.expands,
             progress.lower_bound,
             progress.best_cost ? fmt::format(", best cost {}", *progress.best_cost) : "");
}

void print_summary(const Problem& problem, const std::string& algorithm, const Solution& solution,
                   const verify::Verdict& verdict) {
  const auto row = [](std::string_view label, const std::string& value) {
    fmt::print("{:<13}{}\n", label, value);
  };
  row("problem", fmt::format("{} ({} words, {} floats)", formats::printable(problem.name),
                             word_count(problem), problem.floats.size()));
  row("algorithm", formats::printable(verify::short_name(algorithm)));
  std::string status(formats::enum_name(solution.status));
  if (solution.stopped_by != Stop::none) status += "; it " + why_stopped(solution.stopped_by);
  if (solution.status == Status::optimal && verify::is_external(algorithm)) {
    status += " by its own account, unchecked; 'flotilla compare' tests that";
  }
  row("status", status);
  if (solution.status != Status::limit) {
    const verify::CostByCause& cost = verdict.cost;
    std::string causes = fmt::format("distance {}, whitespace {}", cost.distance, cost.whitespace);
    if (cost.breaks > 0) causes += fmt::format(", breaks {}", cost.breaks);
    if (cost.alternatives > 0) causes += fmt::format(", alternatives {}", cost.alternatives);
    row("cost", fmt::format("{} ({}), checked", solution.layout.cost, causes));
    if (solution.layout.rebroken) row("rebroken", std::to_string(solution.layout.rebroken->cost));
    row("style rank", std::to_string(verdict.style_rank));
  }
  row("lower bound", std::to_string(solution.lower_bound));
  const Stats& stats = solution.stats;
  row("work",
      fmt::format("{} pushes, {} pops, {} expands", stats.pushes, stats.pops, stats.expands));
  row("time", fmt::format("{:.3f} s", stats.seconds));
  row("memory", fmt::format("{:.1f} MiB", static_cast<double>(stats.peak_bytes) / (1 << 20)));
}

std::optional<std::string> contradiction_of_known(const Problem& problem, const verify::Run& run) {
  const auto known = corpora::known_bounds(formats::problem_digest(problem));
  if (!known) return std::nullopt;
  const Solution& solution = run.solution;
  corpora::Finding finding{.lower_bound = solution.lower_bound,
                           .proved = solution.status == Status::optimal};
  if (solution.status != Status::limit) finding.cost = solution.layout.cost;
  if (run.claims.style_rank) finding.style_rank = solution.layout.style_rank;
  return corpora::contradiction(*known, finding);
}

class Solve : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"INPUT", "", "A problem file, a document, builtin:NAME, or '-'", true}, input_);
    arguments.text({"-a,--algorithm", "ALGORITHM", "See 'flotilla --help' (default: sweep)"},
                   algorithm_);
    arguments.flag("--json", "Print the layout file, not a summary", json_);
    arguments.text({"-o,--output", "FILE", "Write the layout file there"}, output_);
    arguments.text({"--certificate", "FILE", "Write a certificate for 'check' there"},
                   certificate_);
    declare_whole_machine(arguments, options_);
    declare_cpu_limit(arguments, cpu_limit_);
    arguments.integer({"--seed", "N", "FLOTILLA_SEED, for a solver of yours (default: 1)"}, seed_,
                      0, verify::largest_seed);
    rules_.declare(arguments);
  }

  Exit run() override {
    require_algorithm(algorithm_);
    if (certificate_) require_place_for_certificate();
    const Problem problem = load_input(
        input_, rules_, Outputs({{"--output", output_}, {"--certificate", certificate_}}));
    const verify::Run run = search(problem);
    const Solution& solution = run.solution;
    if (!run.failure.empty()) return fail("failed: " + run.failure, Exit::check_failed);
    if (!run.remark.empty()) print_warning(run.remark);
    if (run.unsupported) {
      return fail("does not support this problem: " + *run.unsupported, Exit::no_layout);
    }

    verify::Verdict verdict;
    if (solution.status != Status::limit) {
      verdict = verify::check(problem, solution.layout, run.claims);
      if (!verdict.ok()) return fail("gave a wrong layout: " + verdict.fault, Exit::check_failed);
    }
    if (const auto fault = contradiction_of_known(problem, run)) {
      return fail(*fault, Exit::check_failed);
    }
    const std::string file = formats::layout_to_json(
        {verify::short_name(algorithm_), solution, run.claims.style_rank, run.claims.boxes});
    if (output_ && *output_ != "-") formats::write_file(*output_, file);
    if (certificate_) {
      formats::write_file(*certificate_,
                          formats::certificate_to_json(formats::certificate_of(problem, solution)));
    }
    if (output_ == "-" || (json_ && !output_)) {
      formats::write_file("-", file);
    } else if (!json_) {
      print_summary(problem, algorithm_, solution, verdict);
    }
    if (solution.status != Status::limit) return Exit::done;
    return fail(why_stopped(solution.stopped_by) + " with no layout", Exit::no_layout);
  }

 private:
  void require_place_for_certificate() const {
    if (certificate_ == "-") throw UsageError("--certificate needs a file's name, not '-'");
    if (verify::is_external(algorithm_)) {
      throw UsageError("only our algorithms write certificates; use 'flotilla check --optimal'");
    }
  }

  verify::Run search(const Problem& problem) {
    options_.cancel = interrupt_token();
    if (is_terminal(stderr)) options_.on_progress = draw_progress;
    verify::Run run = verify::run_solver(problem, algorithm_, options_, cpu_limit_, seed_);
    if (is_terminal(stderr)) fmt::print(stderr, "\r\x1B[K");
    return run;
  }

  Exit fail(const std::string& what, Exit status) const {
    print_error(fmt::format("{}: {} {}", formats::display_name(input_),
                            verify::short_name(algorithm_), what));
    return status;
  }

  std::string input_;
  std::string algorithm_ = "sweep";
  bool json_ = false;
  std::optional<std::string> output_;
  std::optional<std::string> certificate_;
  Options options_;
  double cpu_limit_ = 0;
  std::int32_t seed_ = 1;
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_solve_command() { return std::make_unique<Solve>(); }

}  // namespace flotilla::cli
