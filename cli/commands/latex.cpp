#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/outputs.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"
#include "latex/place_floats.hpp"
#include "latex/summary.hpp"
#include "latex/tex/engines.hpp"
#include "latex/tex/package.hpp"
#include "latex/tex/workspace.hpp"

namespace flotilla::cli {
namespace {

class Latex : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"PAPER", "", "The paper's main .tex file", true}, paper_);
    arguments.value(
        {"--engine", "NAME", "pdflatex, lualatex or xelatex (default: what the paper asks for)"},
        [this](const std::string& name) {
          if (!latex::is_engine(name)) refuse(name, "pdflatex, lualatex or xelatex");
          request_.engine = name;
        });
    arguments.number({"--time-limit", "SECONDS", "For each run of TeX or latexmk (default: 600)"},
                     request_.limits.time_limit, 0, 1e6);
    arguments.value(
        {"--memory-limit", "SIZE", "Likewise (default: 4G)"},
        [this](const std::string& size) { request_.limits.memory_limit = parse_size(size); });
    arguments.flag("--json", "Print the table as JSON", json_);
    arguments.text({"--problem-file", "FILE", "Also write the problem that was solved"},
                   problem_file_);
    arguments.text({"--layout-file", "FILE", "Also write its layout file"}, layout_file_);

    arguments.group("Where floats may go");
    latex::Wishes& wishes = request_.wishes;
    arguments.flag("--free", "To any top, foot or page of floats, whatever their [t] or [b] say",
                   wishes.frees_specifiers);
    arguments.flag("--never-early", "To no page before that of their first reference",
                   wishes.never_early);
    arguments.flag("--facing-pages", "Count a spread as one page", wishes.counts_spreads);
    arguments.integer({"--blank", "PERCENT",
                       "Leave up to so much of a column blank for their sake (default: 20)"},
                      wishes.blank_percent, 3, 24);
    arguments.values({"--pin", "LABEL=PAGE", "Put that float on that page; may be repeated"},
                     [this](const std::string& pin) {
                       const std::size_t sign = pin.rfind('=');
                       if (sign == 0 || sign == std::string::npos || sign + 1 == pin.size())
                         refuse(pin, "a label and a page, such as fig:map=3");
                       request_.pins.emplace_back(pin.substr(0, sign), pin.substr(sign + 1));
                     });
  }

  Exit run() override {
    request_.source = paper_;
    if (!request_.source.has_extension() && !exists(request_.source)) request_.source += ".tex";
    if (!exists(request_.source)) formats::read_file(request_.source);
    const Outputs outputs({{"the PDF", beside(".pdf")},
                           {"the plan", beside(".flotilla")},
                           {"the package", package()},
                           {"--problem-file", problem_file_},
                           {"--layout-file", layout_file_}});
    outputs.keep_apart_from(request_.source.string(), "the paper itself");
    for (const std::string& file : {beside(".flotilla"), package()}) require_ours(file);
    warn_of_latexmkrc();
    request_.limits.cancel = interrupt_token();
    request_.warn = print_warning;
    try {
      const latex::Placement placement = latex::place_floats(request_);
      for (const std::string& source : placement.sources)
        outputs.keep_apart_from((request_.source.parent_path() / source).string(),
                                "a file that the paper reads");
      write(placement);
      return report(placement);
    } catch (const latex::TexStopped& stop) {
      print_error(stop.what());
      return Exit::no_layout;
    }
  }

 private:
  std::string beside(const char* extension) const {
    return std::filesystem::path(request_.source).replace_extension(extension).string();
  }
  std::string package() const { return (request_.source.parent_path() / "flotilla.sty").string(); }

  static void require_ours(const std::string& file) {
    if (std::filesystem::exists(file) && !latex::is_ours(formats::read_file(file)))
      throw formats::InputError(file, "",
                                "this is not Flotilla's, so it is not replaced; move it away");
  }

  void warn_of_latexmkrc() const {
    for (const char* name : {"latexmkrc", ".latexmkrc"}) {
      const std::filesystem::path file = request_.source.parent_path() / name;
      if (exists(file)) print_warning(file.string() + ": this is a program, so it is not run");
    }
  }

  void write(const latex::Placement& placement) const {
    formats::write_file(package(), placement.package);
    formats::write_file(beside(".flotilla"), placement.plan);
    formats::write_file(beside(".pdf"), placement.pdf);
    if (placement.parts.empty() && (problem_file_ || layout_file_))
      print_warning(paper_ + ": there is no plan, so no problem or layout is written");
    const auto longest = std::ranges::max_element(
        placement.parts, {},
        [](const latex::PlannedPart& part) { return part.galley.floats.size(); });
    for (const latex::PlannedPart& part : placement.parts) {
      const auto name_for = [&](std::filesystem::path file) {
        if (&part == &*longest) return file;
        return file.replace_extension(
            fmt::format(".part{}{}", part.galley.part, file.extension().string()));
      };
      Problem problem = part.plan.posed.problem;
      problem.name = request_.source.stem().string();
      if (problem_file_)
        formats::write_file(name_for(*problem_file_), formats::problem_to_json(problem));
      if (layout_file_)
        formats::write_file(name_for(*layout_file_),
                            formats::layout_to_json({"sweep", part.plan.solution}));
    }
  }

  Exit report(const latex::Placement& placement) const {
    for (const std::string& reason : placement.reasons)
      print_warning(fmt::format("{}: LaTeX's own placement is kept {}", paper_, reason));
    for (const std::string& wish : placement.unmet_wishes) print_error(paper_ + ": " += wish);
    if (json_) {
      fmt::print("{}", latex::summary_json(placement));
    } else {
      fmt::print("{}{}: {} pages, by {}. {}\n", latex::summary_table(placement), beside(".pdf"),
                 placement.after.pages.size(), placement.engine,
                 placement.parts.empty()
                     ? "LaTeX's own placement is kept."
                     : fmt::format("With \\usepackage{{flotilla}}, TeX alone follows {}.",
                                   beside(".flotilla")));
    }
    return placement.unmet_wishes.empty() ? Exit::done : Exit::check_failed;
  }

  std::string paper_;
  bool json_ = false;
  std::optional<std::string> problem_file_;
  std::optional<std::string> layout_file_;
  latex::Request request_{.limits = {.time_limit = 600, .memory_limit = std::uint64_t{4} << 30}};
};

}  // namespace

std::unique_ptr<Command> make_latex_command() { return std::make_unique<Latex>(); }

}  // namespace flotilla::cli
