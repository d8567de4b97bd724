#include <flotilla/files.hpp>

#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "formats/problem_file.hpp"
#include "verify/audit/cost_kinds.hpp"
#include "verify/certificate/judge.hpp"

namespace flotilla {
namespace {

formats::LayoutFile file_of(const SavedLayout& saved) {
  return {saved.algorithm, saved.solution, saved.has_style_rank, saved.has_boxes};
}

}  // namespace

Problem problem_from_json(std::string_view text, const std::string& name) {
  return formats::parse_problem(text, name);
}

std::string problem_json(const Problem& problem) {
  validate(problem);
  std::string text = formats::problem_to_json(problem);
  // `validate` does not read `meta`, which is written as it stands.
  if (!problem.meta.empty()) formats::parse_problem(text, "the problem's meta");
  return text;
}

Problem load_problem(const std::filesystem::path& path) { return formats::read_problem(path); }

void save_problem(const std::filesystem::path& path, const Problem& problem) {
  formats::write_file(path, problem_json(problem));
}

SavedLayout load_layout(const std::filesystem::path& path) {
  auto [algorithm, solution, has_style_rank, has_boxes] = formats::read_layout(path);
  return {std::move(algorithm), std::move(solution), has_style_rank, has_boxes};
}

void save_layout(const std::filesystem::path& path, const SavedLayout& layout) {
  formats::write_file(path, formats::layout_to_json(file_of(layout)));
}

LayoutVerdict check_layout(const Problem& problem, const SavedLayout& layout) {
  validate(problem);
  const verify::Judgement judgement = verify::Judge(problem, file_of(layout), "layout").on_rules();
  LayoutVerdict verdict{judgement.rule, judgement.line};
  if (verdict.ok()) verdict.costs = verify::cost_by_kind(problem, layout.solution.layout);
  return verdict;
}

LayoutVerdict check_layout(const Problem& problem, const Layout& layout) {
  return check_layout(problem,
                      SavedLayout{.solution = {.status = Status::feasible, .layout = layout}});
}

}  // namespace flotilla
