#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/document_options.hpp"
#include "cli/inputs.hpp"
#include "cli/optimality.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "verify/certify.hpp"
#include "verify/checker.hpp"

namespace flotilla::cli {
namespace {

class Check : public Command {
 public:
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
    const Problem problem = load_input(problem_, rules_);
    const formats::LayoutFile file = formats::read_layout(layout_);
    std::optional<formats::Certificate> certificate;
    if (certificate_) {
      certificate = formats::read_certificate(*certificate_);
      verify::require_fit(problem, *certificate, formats::display_name(*certificate_));
    }
    const Solution& solution = file.solution;
    if (solution.status == Status::limit) {
      return fail("status", "the file's status is 'limit', so it holds no layout");
    }
    const verify::Verdict verdict =
        verify::check(problem, solution.layout, {file.has_style_rank, file.has_boxes});
    if (!verdict.ok()) return fail(verdict.rule, verdict.fault);
    if (solution.lower_bound > solution.layout.cost) {
      return fail("lower-bound",
                  fmt::format("the lower bound of {} is above the layout's cost of {}",
                              solution.lower_bound, solution.layout.cost));
    }
    if (certificate || optimal_) {
      limits_.cancel = interrupt_token();
      const std::string name = formats::display_name(layout_);
      const OptimalityCheck check{
          problem, name, {verdict.cost.total(), verdict.style_rank}, file.has_style_rank, limits_};
      return certificate ? check.with_certificate(*certificate) : check.by_search(better_);
    }
    fmt::print("ok: the layout is allowed, with cost {} and style rank {}\n", verdict.cost.total(),
               verdict.style_rank);
    return Exit::done;
  }

 private:
  void require_sense() const {
    if (int{problem_ == "-"} + int{layout_ == "-"} + int{certificate_ == "-"} > 1) {
      throw UsageError("only one file can be on standard input");
    }
    if (certificate_ && optimal_) throw UsageError("give --certificate or --optimal, not both");
    if (!better_) return;
    if (!optimal_) throw UsageError("--output needs --optimal");
    if (better_ == "-") throw UsageError("--output: the verdict goes to standard output");
    refuse_overwriting(problem_, *better_);
    refuse_overwriting(layout_, *better_);
  }

  [[nodiscard]] Exit fail(const std::string& rule, const std::string& fault) const {
    fmt::print("{}: fails the rule '{}': {}\n", formats::display_name(layout_), rule, fault);
    return Exit::check_failed;
  }

  std::string problem_;
  std::string layout_;
  std::optional<std::string> certificate_;
  std::optional<std::string> better_;
  bool optimal_ = false;
  // A stranger's certificate must not be able to take the machine.
  Options limits_{.time_limit = 600, .memory_limit = 1 << 30, .threads = parse_threads("0")};
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<Check>(); }

}  // namespace flotilla::cli
