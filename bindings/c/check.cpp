// Verdicts on a layout: whether it is allowed, and whether it is optimal.
#include "bindings/c/calls.hpp"
#include "formats/json_writer.hpp"
#include "verify/audit/audit.hpp"
#include "verify/audit/cost_kinds.hpp"

namespace flotilla::c_api {
namespace {

using formats::JsonObject;
using formats::RawJson;
using Finding = verify::Judgement::Finding;

JsonObject verdict_of(const verify::Judgement& judgement) {
  const Finding finding = judgement.finding;
  JsonObject verdict;
  verdict
      .add("finding", finding == Finding::passed   ? "passed"
                      : finding == Finding::failed ? "failed"
                                                   : "open")
      .add("message", judgement.line)
      .add_if_set("rule", judgement.rule);
  return verdict;
}

std::string check_to_json(const Problem& problem, const char* layout_json) {
  const formats::LayoutFile file = formats::parse_layout(given(layout_json, "layout"), "layout");
  const verify::Judgement judgement = verify::Judge(problem, file, "layout").on_rules();
  JsonObject verdict = verdict_of(judgement);
  if (judgement.finding != Finding::passed) return verdict.json().text;
  JsonObject costs;
  for (const auto& [kind, paid] : verify::cost_by_kind(problem, file.solution.layout))
    costs.add(kind, paid);
  return verdict.add("costs", costs.json()).json().text;
}

JsonObject verdict_by_search(const Problem& problem, const verify::Judge& judge,
                             const Options& limits) {
  const auto [found, proof] = verify::audit_optimum(problem, limits, judge.target());
  JsonObject verdict = verdict_of(judge.on_proof(proof));
  if (proof.outcome == verify::Proof::Outcome::proved) {
    verdict.add("certificate",
                RawJson{formats::certificate_to_json(formats::certificate_of(problem, found))});
  } else if (proof.outcome == verify::Proof::Outcome::refuted &&
             proof.reached == verify::Score{found.layout.cost, found.layout.style_rank}) {
    verdict.add("better", RawJson{formats::layout_to_json({"sweep", found})});
  }
  return verdict;
}

std::string certify_to_json(const Problem& problem, const char* layout_json,
                            const char* certificate_json, const char* options_json,
                            const flotilla_control* control) {
  const formats::JsonDocument settings = parsed_object(options_json, "options");
  settings.root().allow_only({"time_limit", "memory_limit", "work_limit", "threads"});
  const Options limits = with_limits(verify::default_check_limits(), settings.root(), control);
  const verify::Judge judge(problem, formats::parse_layout(given(layout_json, "layout"), "layout"),
                            "layout");
  std::optional<formats::Certificate> certificate;
  if (certificate_json != nullptr) {
    certificate = formats::parse_certificate(certificate_json, "certificate");
    verify::require_fit(problem, *certificate, "certificate");
  }
  if (judge.on_rules().finding != Finding::passed) return verdict_of(judge.on_rules()).json().text;
  if (certificate) return verdict_of(judge.on_certificate(*certificate, limits)).json().text;
  return verdict_by_search(problem, judge, limits).json().text;
}

}  // namespace
}  // namespace flotilla::c_api

using namespace flotilla::c_api;

char* flotilla_check(const char* problem_json, const char* layout_json) {
  return answer([&] { return check_to_json(*parsed_problem(problem_json).problem, layout_json); });
}

char* flotilla_problem_check(const flotilla_problem* problem, const char* layout_json) {
  return answer([&] { return check_to_json(problem_of(problem), layout_json); });
}

char* flotilla_certify(const char* problem_json, const char* layout_json,
                       const char* certificate_json, const char* options_json) {
  return answer([&] {
    return certify_to_json(*parsed_problem(problem_json).problem, layout_json, certificate_json,
                           options_json, nullptr);
  });
}

char* flotilla_problem_certify(const flotilla_problem* problem, const char* layout_json,
                               const char* certificate_json, const char* options_json,
                               const flotilla_control* control) {
  return answer([&] {
    return certify_to_json(problem_of(problem), layout_json, certificate_json, options_json,
                           control);
  });
}
