// The libFuzzer targets, in one program that `--target=NAME` steers. A reader may refuse its input
// with an InputError; any other exception, a crash or a broken property is a finding.
#include "libfuzzer/targets.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "bench/report/report.hpp"
#include "bench/results/merge.hpp"
#include "bench/results/result_file.hpp"
#include "formats/input_error.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"
#include "latex/planner.hpp"
#include "typeset/import.hpp"
#include "typeset/read/markdown/directives.hpp"
#include "typeset/read/pandoc/docx.hpp"
#include "typeset/read/pandoc/latex_commands.hpp"
#include "typeset/read/pandoc/prepare.hpp"
#include "typeset/support/strings.hpp"
#include "verify/cases/dice.hpp"
#include "verify/cases/problem_edits.hpp"
#include "verify/cases/random_problem.hpp"
#include "verify/certificate/judge.hpp"
#include "verify/check/checker.hpp"
#include "verify/properties/trials.hpp"

namespace flotilla::verify {
namespace {

void require_nothing_wrong(const std::string& wrong, const Problem& problem) {
  if (!wrong.empty()) throw std::logic_error(wrong + "\n" + formats::problem_to_json(problem));
}

void read_problem(std::string_view bytes) {
  const Problem problem = formats::parse_problem(bytes, "input");
  const Problem again = formats::parse_problem(formats::problem_to_json(problem), "output");
  require_nothing_wrong(again == problem ? "" : "it does not round-trip", problem);
  const Solution solution = solve(problem, "greedy");
  require_nothing_wrong(check(problem, solution.layout).fault, problem);
}

/// Whatever is read goes to the checker too. The seeds are layouts of these two problems.
void read_layout(std::string_view bytes) {
  static const std::array problems{
      formats::read_problem(FLOTILLA_SEEDS_DIR "/problem/core.json"),
      formats::read_problem(FLOTILLA_SEEDS_DIR "/problem/extended.json")};
  const formats::LayoutFile file = formats::parse_layout(bytes, "input");
  formats::layout_to_json(file);
  for (const Problem& problem : problems) {
    const Verdict verdict = check(problem, file.solution.layout, {false, false});
    if (verdict.ok()) require_nothing_wrong(check(problem, verdict.retraced).fault, problem);
  }
}

/// Whatever is read is tried as a proof of more than the optimum, which it must never be.
void read_certificate(std::string_view bytes) {
  static const Problem problem = formats::read_problem(FLOTILLA_SEEDS_DIR "/problem/core.json");
  static const Layout best = solve(problem, "sweep").layout;
  const formats::Certificate certificate = formats::parse_certificate(bytes, "input");
  const auto again =
      formats::parse_certificate(formats::certificate_to_json(certificate), "output");
  require_nothing_wrong(again == certificate ? "" : "it does not round-trip", problem);
  require_fit(problem, certificate, "input");
  const Proof proof = prove(problem, {best.cost, best.style_rank + 1}, certificate.cuts, {});
  require_nothing_wrong(proof.outcome == Proof::Outcome::proved ? "it proves too much" : "",
                        problem);
}

void read_results(std::string_view bytes) {
  const bench::ResultSet set =
      bench::merge(bench::parse_results(bytes, "input"), bench::Mixing::label);
  bench::results_to_json(set.runs);
  if (!set.runs.empty()) bench::to_html(bench::Report(set));
}

template <typeset::Markup markup>
void read_document(std::string_view bytes) {
  validate(typeset::import_bytes(bytes, markup).problem);
}

/// Pandoc is another program, so these four stop at what it would be given.
void prepare_latex(std::string_view bytes) {
  typeset::Resources none({});
  const typeset::Prepared prepared = typeset::prepare_latex(bytes, "input", none);
  typeset::with_arguments_bare(prepared.text,
                               {{typeset::Omission::Kind::markup, "", std::string(bytes)}});
  typeset::only_formats(bytes);
}

void prepare_rst(std::string_view bytes) {
  typeset::Resources none({});
  typeset::prepare_rst(bytes, "input", none);
}

void prepare_myst(std::string_view bytes) {
  typeset::Resources none({});
  typeset::with_directives_for_pandoc(typeset::with_markdown_includes(bytes, "input", none));
}

void prepare_word(std::string_view bytes) {
  std::vector<typeset::Omission> omissions;
  typeset::prepare_word_xml(bytes, omissions);
}

/// TeX's log, to which a paper can write anything.
void read_tex_log(std::string_view bytes) {
  latex::Run run{latex::read_record(bytes)};
  run.outcome = latex::outcome_of(run.record, true);
  latex::audit(run, run);
  const latex::Wishes wishes;
  latex::Planner(run, wishes, {}).plan(run.record);
}

void read_formula(std::string_view bytes) {
  read_document<typeset::Markup::html>("<p data-tex=\"$$" + typeset::escaped(bytes) + "$$\">");
}

/// The first four bytes pick a random problem. Each three after them replace one of its numbers:
/// which, a value, and a power of two.
void solve_problem(std::string_view bytes) {
  const auto take = [&bytes] {
    const std::uint8_t byte = bytes.empty() ? 0 : bytes.front();
    bytes.remove_prefix(bytes.empty() ? 0 : 1);
    return byte;
  };
  std::uint32_t seed = 0;
  for (int index = 0; index < 4; ++index) seed = seed << 8 | take();
  Problem problem = random_problem(seed, 0, seed % 8 < 6 ? Scale::tiny : Scale::small, seed % 2);
  const std::vector<std::int32_t*> numbers = numbers_of(problem);
  while (!bytes.empty()) {
    std::int32_t& number = *numbers[take() % numbers.size()];
    number = take();
    number <<= std::max(0, take() / 8 - 12);
  }
  if (!is_valid(problem)) return;

  static const std::vector<Trial> trials = list_trials({}, {.work_limit = 5000});
  Subject subject(problem);
  Dice dice(seed);
  for (const Trial& trial : trials) {
    const std::string wrong = dice.one_in(trial.one_in) ? trial.run(subject) : "";
    require_nothing_wrong(wrong.empty() ? "" : trial.title() + ": " + wrong, problem);
  }
}

struct Target {
  std::string_view option;
  void (*run)(std::string_view);
};

constexpr std::array targets{
    Target{"--target=problem", read_problem},
    Target{"--target=layout", read_layout},
    Target{"--target=certificate", read_certificate},
    Target{"--target=result", read_results},
    Target{"--target=html", read_document<typeset::Markup::html>},
    Target{"--target=markdown", read_document<typeset::Markup::github_markdown>},
    Target{"--target=jats", read_document<typeset::Markup::jats>},
    Target{"--target=latex", prepare_latex},
    Target{"--target=rst", prepare_rst},
    Target{"--target=myst", prepare_myst},
    Target{"--target=docx", prepare_word},
    Target{"--target=formula", read_formula},
    Target{"--target=texlog", read_tex_log},
    Target{"--target=solver", solve_problem}};

const Target* chosen = nullptr;

}  // namespace
}  // namespace flotilla::verify

// Fontconfig keeps its pointers as offsets, so its live tables look like leaks.
const char* __lsan_default_suppressions() { return "leak:libfontconfig"; }

int LLVMFuzzerInitialize(int* argc, char*** argv) {
  using namespace flotilla::verify;
  chosen = std::ranges::find(targets, *argc > 1 ? (*argv)[1] : "", &Target::option);
  if (chosen == targets.end()) throw std::invalid_argument("give --target=NAME first");
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    flotilla::verify::chosen->run({reinterpret_cast<const char*>(data), size});
  } catch (const flotilla::formats::InputError&) {
    return 0;
  }
  return 0;
}
