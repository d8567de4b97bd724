#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/document_options.hpp"
#include "cli/outputs.hpp"
#include "cli/rule_options.hpp"
#include "cli/search_options.hpp"
#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "formats/names.hpp"
#include "formats/problem_file.hpp"
#include "typeset/typesetter.hpp"
#include "verify/check/checker.hpp"
#include "verify/solvers/solvers.hpp"

namespace flotilla::cli {
namespace {

constexpr std::uint64_t usual_work_limit = 150'000'000;
/// A proof's work grows with the text, so a long book gets more.
constexpr std::uint64_t work_for_a_word = 10'000;
/// Only `sweep` takes a step for many partial layouts at once. The others get less, for the same
/// time.
constexpr std::uint64_t gain_from_bundles = 5;

typeset::Size read_size(const std::string& text, std::string_view unit,
                        const std::string& example) {
  const std::optional<typeset::Size> size = typeset::parse_page_size(text, unit);
  if (!size) refuse(text, example + ", from 1 to 200 inches a side");
  return *size;
}

double read_length(const std::string& text, std::string_view unit, double least, double most) {
  const std::optional<double> points = typeset::parse_length(text, unit);
  if (!points || *points < least || *points > most) {
    refuse(text, fmt::format("a length from {}pt to {}pt, in mm, cm, in, pt or px", least, most));
  }
  return *points;
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string proof_of(const Solution& solution) {
  if (solution.status == Status::optimal) return "proved optimal";
  const std::string within =
      solution.stopped_by == Stop::none || solution.stopped_by == Stop::cancelled
          ? ""
          : fmt::format(" within the {} limit", formats::enum_name(solution.stopped_by));
  return fmt::format("not proved optimal{} (lower bound {})", within, solution.lower_bound);
}

class LayOut : public Command {
 public:
  void declare(Arguments& arguments) override {
    declare_document(arguments, document_, page_.font, page_.source);
    arguments.text({"-o,--output", "FILE", "A .pdf, .html, .svg or .png file", true}, output_);
    arguments.text({"--problem-file", "FILE", "Also write the problem that was solved"},
                   problem_file_);
    arguments.text({"--layout-file", "FILE", "Also write its layout file"}, layout_file_);
    arguments.text({"-a,--algorithm", "ALGORITHM", "See 'flotilla --help' (default: sweep)"},
                   algorithm_);
    declare_whole_machine(arguments, search_);
    declare_page(arguments);
    rules_.declare(arguments);
  }

  Exit run() override {
    settle_options();
    typeset::Typesetter job(document_, page_);
    for (const std::string& warning : job.warnings()) print_warning(warning);
    const std::string name = formats::display_name(document_);
    Problem& problem = job.problem();
    rules_.apply_to_new(problem, name);

    const typeset::LiveOptions live{find_algorithm(algorithm_) ? algorithm_ : "sweep",
                                    [&](Problem& other) { rules_.apply_to_new(other, name); }};
    const verify::Run run = search(problem);
    const Solution& solution = run.solution;
    if (run.failure.empty() && solution.status == Status::limit) {
      print_error(fmt::format("{}: {} reached a limit with no layout", name, algorithm_));
      return Exit::no_layout;
    }
    const std::string fault =
        run.failure.empty() ? verify::check(problem, solution.layout).fault : run.failure;
    if (!fault.empty()) {
      print_error(fmt::format("{}: {} gave no layout to draw: {}", name, algorithm_, fault));
      return Exit::check_failed;
    }

    for (const std::string& hole : job.holes_in(solution.layout))
      print_warning(name + ": " += hole);
    const auto [output, pages] = job.write(solution.layout, live);
    for (const std::string& warning : output.warnings) print_warning(name + ": " += warning);
    formats::write_file(output_, output.bytes);
    if (problem_file_) formats::write_file(*problem_file_, formats::problem_to_json(problem));
    if (layout_file_)
      formats::write_file(*layout_file_, formats::layout_to_json({algorithm_, solution}));
    const std::string extent = problem.rules.page_columns > 0
                                   ? counted(static_cast<std::int64_t>(pages), "page")
                                   : counted(solution.layout.lines.back().column + 1, "column");
    std::string figures = counted(static_cast<std::int64_t>(job.figures()), "figure");
    if (job.figures() != problem.floats.size() && job.figures() > 0) {
      figures += " in " + counted(std::ssize(problem.floats), "float");
    }
    fmt::print(problem_file_ == "-" || layout_file_ == "-" ? stderr : stdout,
               "{}: {}, {}, {}; cost {}, checked, {}\n", output_, extent,
               counted(word_count(problem), "word"), figures, solution.layout.cost,
               proof_of(solution));
    return Exit::done;
  }

 private:
  /// Out of work with no layout, a narrow beam gives one, in time linear in the document.
  verify::Run search(const Problem& problem) {
    if (search_.work_limit == usual_work_limit) {
      search_.work_limit = std::max(usual_work_limit, work_for_a_word * word_count(problem));
      if (!algorithm_.starts_with("sweep")) search_.work_limit /= gain_from_bundles;
    }
    verify::Run run = verify::run_solver(problem, algorithm_, search_);
    if (run.solution.status != Status::limit || run.solution.stopped_by != Stop::work) return run;
    const Cost lower_bound = run.solution.lower_bound;
    search_.work_limit = 0;
    algorithm_ = "beam-32";
    run = verify::run_solver(problem, algorithm_, search_);
    if (run.solution.stopped_by == Stop::none) run.solution.stopped_by = Stop::work;
    run.solution.lower_bound = std::max(run.solution.lower_bound, lower_bound);
    return run;
  }

  void declare_page(Arguments& arguments) {
    arguments.group("The page");
    arguments.value(
        {"--page-size", "SIZE", "a3, a4, a5, letter, a4-landscape or 170x240mm (default: a4)"},
        [this](const std::string& text) {
          page_.page = read_size(text, "mm", "a size such as letter or 170x240mm");
        });
    arguments.value({"--window", "WxH",
                     "Scroll sideways in a window of so many pixels, with no "
                     "pages (default for HTML: 1280x720)"},
                    [this](const std::string& text) {
                      page_.window = read_size(text, "px", "a size in pixels such as 1280x720");
                    });
    arguments.flag("--live,!--no-live",
                   "Let an HTML page lay itself out again for any window; --no-live writes only "
                   "the fixed layout, with no script (default: on)",
                   page_.live);
    arguments.flag("--paper-setup", "Columns 33 em wide and as tall as the tallest figure",
                   page_.paper_setup);
    arguments.integer({"--columns", "N", "To a page or a window (default: each near 25 em wide)"},
                      page_.columns, 1, limits::page_columns);
    arguments.value(
        {"--margin", "LENGTH", "Such as 20mm or 1in (default: 45pt; 32px in a window)"},
        [this](const std::string& text) { page_.margin = read_length(text, "mm", 0, 720); });
    arguments.value(
        {"--font-size", "SIZE", "In points (default: 10; 12 in a window)"},
        [this](const std::string& text) { page_.font_size = read_length(text, "pt", 4, 96); });
    arguments.flag("--justify,!--no-justify", "Justify the lines (default: on)", page_.justify);
    arguments.flag("--hyphenate,!--no-hyphenate",
                   "Break words where a justified line would be loose (default: on)",
                   page_.hyphenate);
    arguments.flag("--roam", "Let figures leave their sections, to stand nearest their references",
                   page_.roam);
    arguments.value({"--fig-pos", "LETTERS", "H, t, b or tb, for the figures that do not say"},
                    [this](const std::string& text) {
                      if (text.empty() || text.find_first_not_of("Hhtbp!") != std::string::npos) {
                        refuse(text, "LaTeX's letters, such as H, t, b or tb");
                      }
                      page_.figure_position = text;
                    });
    arguments.flag("--debug", "Outline the boxes, and tie each float to its reference",
                   page_.debug);
    arguments.number({"--dpi", "N", "The resolution of a PNG (default: 96)"}, page_.dpi, 10, 1200);
  }

  void settle_options() {
    require_algorithm(algorithm_);
    const std::optional<typeset::Format> format = typeset::format_named(output_);
    if (!format) throw UsageError(output_ + ": the output must end in .pdf, .html, .svg or .png");
    page_.format = *format;
    if (int{page_.page.has_value()} + int{page_.window.has_value()} + int{page_.paper_setup} > 1) {
      throw UsageError("give only one of --page-size, --window and --paper-setup");
    }
    const Outputs outputs({{"--output", output_},
                           {"--problem-file", problem_file_},
                           {"--layout-file", layout_file_}});
    outputs.keep_apart_from(document_, "the document itself");
    page_.source.note_file = outputs.guard_of_parts();
    // The rule --page-columns also shapes the page, which must be known before the problem is.
    Problem empty{.column = {1, limits::length, 0}};
    rules_.apply(empty, document_);
    if (empty.rules.page_columns > 0) page_.columns = empty.rules.page_columns;
  }

  std::string document_;
  std::string output_;
  std::optional<std::string> problem_file_;
  std::optional<std::string> layout_file_;
  std::string algorithm_ = "sweep";
  typeset::PageOptions page_;
  Options search_{.work_limit = usual_work_limit};
  RuleOptions rules_{true};
};

}  // namespace

std::unique_ptr<Command> make_layout_command() { return std::make_unique<LayOut>(); }

}  // namespace flotilla::cli
