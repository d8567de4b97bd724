#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/inputs.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "verify/checker.hpp"

namespace flotilla::cli {
namespace {

class Check : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"PROBLEM", "", "A problem file, a document, builtin:NAME, or '-'", true},
                   problem_);
    arguments.text({"LAYOUT", "", "A layout file from any solver, or '-'", true}, layout_);
    rules_.declare(arguments);
  }

  Exit run() override {
    if (problem_ == "-" && layout_ == "-") {
      throw UsageError("the problem and the layout cannot both be on standard input");
    }
    const Problem problem = load_input(problem_, rules_);
    const formats::LayoutFile file = formats::read_layout(layout_);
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
    fmt::print("ok: the layout is allowed, with cost {} and style rank {}\n", verdict.cost.total(),
               verdict.style_rank);
    return Exit::done;
  }

 private:
  [[nodiscard]] Exit fail(const std::string& rule, const std::string& fault) const {
    fmt::print("{}: fails the rule '{}': {}\n", formats::display_name(layout_), rule, fault);
    return Exit::check_failed;
  }

  std::string problem_;
  std::string layout_;
  RuleOptions rules_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<Check>(); }

}  // namespace flotilla::cli
