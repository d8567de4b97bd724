#include <fmt/core.h>

#include "bench/run/machine.hpp"
#include "cli/command.hpp"
#include "cli/inputs.hpp"
#include "cli/progress_bar.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "verify/audit/audit.hpp"

namespace flotilla::cli {
namespace {

class Check : public Command {
 public:
  Check() { limits_.threads = bench::available_cores(); }

  void declare(Arguments& arguments) override {
    arguments.text({"PROBLEM", "", "A problem file, a document, builtin:NAME, or '-'", true},
                   problem_);
    arguments.text({"LAYOUT", "", "A layout file from any solver, or '-'", true}, layout_);
    arguments.text({"--certificate", "FILE", "Prove it optimal too, with a file from 'solve'"},
                   certificate_);
    arguments.flag("--optimal", "The same, with a certificate that it searches for", optimal_);
    arguments.text({"-o,--output", "FILE", "With --optimal, write a better layout there"}, better_);
    arguments.group("Limits, on the search and again on the proof");
    arguments.value({"--threads", "N", "Threads for the search (default: all cores)"},
                    [this](const std::string& text) { limits_.threads = parse_threads(text); });
    declare_limits(arguments, limits_);
    rules_.declare(arguments);
  }

  Exit run() override {
    require_sense();
    const Outputs outputs({{"--output", better_}});
    outputs.keep_apart_from(layout_, "the layout itself");
    const Problem problem = load_input(problem_, rules_, outputs);
    const formats::LayoutFile file = formats::read_layout(layout_);
    std::optional<formats::Certificate> certificate;
    if (certificate_) {
      certificate = formats::read_certificate(*certificate_);
      verify::require_fit(problem, *certificate, formats::display_name(*certificate_));
    }
    const verify::Judge judge(problem, file, formats::display_name(layout_));
    verify::Judgement judgement = judge.on_rules();
    if (judgement.finding == verify::Judgement::Finding::passed && (certificate || optimal_)) {
      limits_.cancel = interrupt_token();
      ProgressBar bar;
      const auto proving = [&](double share) { bar.show("proving", share); };
      judgement = certificate ? judge.on_certificate(*certificate, limits_, proving)
                              : by_search(problem, judge, bar);
    }
    fmt::print("{}\n", judgement.line);
    return static_cast<Exit>(judgement.finding);
  }

 private:
  verify::Judgement by_search(const Problem& problem, const verify::Judge& judge,
                              ProgressBar& bar) const {
    Options limits = limits_;
    limits.on_progress = [&](const Progress& progress) {
      const auto best = static_cast<double>(progress.best_cost.value_or(0));
      bar.show("searching", best > 0 ? static_cast<double>(progress.lower_bound) / best : 0);
    };
    const auto [found, proof] = verify::audit_optimum(
        problem, limits, judge.target(), [&](double share) { bar.show("proving", share); });
    verify::Judgement judgement = judge.on_proof(proof);
    if (better_ && proof.outcome == verify::Proof::Outcome::refuted &&
        proof.reached == verify::Score{found.layout.cost, found.layout.style_rank}) {
      formats::write_file(*better_, formats::layout_to_json({"sweep", found}));
      judgement.line += ", and is now in " + *better_;
    }
    return judgement;
  }

  void require_sense() const {
    if (int{problem_ == "-"} + int{layout_ == "-"} + int{certificate_ == "-"} > 1) {
      throw UsageError("only one file can be on standard input");
    }
    if (certificate_ && optimal_) throw UsageError("give --certificate or --optimal, not both");
    if (!better_) return;
    if (!optimal_) throw UsageError("--output needs --optimal");
    if (better_ == "-") throw UsageError("--output: the verdict goes to standard output");
  }

  std::string problem_;
  std::string layout_;
  std::optional<std::string> certificate_;
  std::optional<std::string> better_;
  bool optimal_ = false;
  Options limits_ = verify::default_check_limits();
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<Check>(); }

}  // namespace flotilla::cli
