#include "latex/tex/job.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "latex/tex/package.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

/// As many as latexmk allows.
constexpr int most_runs = 5;

void require_program(const Workspace& space, const std::string& program,
                     std::string_view packages) {
  if (typeset::is_installed(program)) return;
  throw formats::InputError(
      space.source().string(), "",
      fmt::format(
          "{} is not installed. Install TeX Live or MacTeX; on Debian and Ubuntu, the packages {}",
          program, packages));
}

std::string last_line(const std::string& text) { return text.substr(text.rfind('\n') + 1); }

/// latexmk would take longer over the record than TeX took over the paper.
std::string without_record(std::string_view log) {
  std::string rest;
  for (const std::string_view line : typeset::split(log, "\n")) {
    if (!line.starts_with('.') && !line.starts_with('%') && !line.starts_with("flotilla:"))
      rest.append(line).append("\n");
  }
  return rest;
}

}  // namespace

Job::Job(const Workspace& space) : space_(space) {
  space.write("flotilla.sty", package_for(space.source().stem().string()));
  space.write("flotilla-record.sty", recording_package());
  space.write("flotilla-eps.sty", eps_package());
}

void Job::use_engine(const std::string& engine) {
  static const std::map<std::string, std::string_view> packages{{"pdflatex", "texlive-latex-extra"},
                                                                {"lualatex", "texlive-luatex"},
                                                                {"xelatex", "texlive-xetex"}};
  require_program(space_, engine, fmt::format("'{}' and 'latexmk'", packages.at(engine)));
  engine_ = engine;
  is_set_ = false;
}

void Job::use_plan(const std::string& plan) {
  space_.write_own(".flotilla", plan);
  is_set_ = false;
}

bool Job::is_settled(Settled wanted) const {
  if (!is_set_) return false;
  return wanted == Settled::text
             ? has_same_text(read_, written_)
             : has_same_pages(read_, written_,
                              !records_ || typeset::contains(log_, "flotilla:pageref"));
}

std::optional<TexError> Job::settle(Settled wanted) {
  written_ = space_.carried();
  for (int run = 0; run < most_runs && !is_settled(wanted); ++run) {
    // Another run is sure to follow one that has no labels, or no numbers for its citations.
    const bool lacks_citations = typeset::contains(written_.made, "\\bibitem") &&
                                 !typeset::contains(written_.auxiliaries, "\\bibcite");
    if (auto error = run_tex(written_.auxiliaries.empty() || (run == 1 && lacks_citations)))
      return error;
    if (auto error = run_tools()) return error;
    written_ = space_.carried();
  }
  return std::nullopt;
}

std::optional<TexError> Job::run_tex(bool is_draft) {
  space_.write(
      "flotilla-job.tex",
      fmt::format("\\AddToHook{{begindocument/before}}{{\\RequirePackage{{flotilla-eps{}}}}}\n"
                  "\\input{{\"\\detokenize{{./{}}}\"}}\n",
                  records_ && !is_draft ? ",flotilla-record" : "",
                  space_.source().filename().string()));
  const char* draft = engine_ == "xelatex" ? "-no-pdf" : "-draftmode";
  // LuaTeX does not look for pictures in its output's folder.
  const auto failure = space_.run(
      fmt::format(
          "TEXINPUTS=\"$TEXINPUTS:$ROOM\" "
          "{} {} -interaction=batchmode -halt-on-error -file-line-error -no-shell-escape -recorder "
          "-output-directory=\"$ROOM\" -jobname=\"$JOB\" \"$ROOM/flotilla-job.tex\"",
          engine_, is_draft ? draft : ""),
      engine_);
  ++runs_;
  read_ = written_;
  log_ = space_.read_own(".log");
  is_set_ = !is_draft && !failure;
  if (!failure) return std::nullopt;
  return first_error(log_).value_or(TexError{"", "", formats::printable(last_line(*failure))});
}

/// latexmk knows what a bibliography or an index needs. TeX has just run, so for latexmk's own runs
/// of it we only touch the files. A latexmkrc is a program, and is not read.
std::optional<TexError> Job::run_tools() {
  std::string inputs = space_.inputs_of_tools();
  if (inputs == tools_read_) return std::nullopt;
  require_program(space_, "latexmk", "'latexmk' and 'biber'");
  space_.write_own(".log", without_record(log_));
  const auto failure = space_.run(
      "latexmk -norc -g -pdf -outdir=\"$ROOM\" -jobname=\"$JOB\" "
      "-pdflatex='cd \"$ROOM\" && touch %R.log %R.fls %R.aux %R.pdf #%O %S' "
      "\"$ROOM/flotilla-job.tex\"",
      "latexmk");
  // BibTeX fails for a fault in one entry, and still writes the list.
  if (failure && space_.carried().made.empty()) return tool_error(*failure);
  if (failure) tool_warning_ = tool_error(*failure);
  tools_read_ = std::move(inputs);
  return std::nullopt;
}

}  // namespace flotilla::latex
