#include "latex/place_floats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/files.hpp"
#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "latex/audit/audit.hpp"
#include "latex/planner.hpp"
#include "latex/tex/engines.hpp"
#include "latex/tex/job.hpp"
#include "latex/tex/package.hpp"
#include "process/stopwatch.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::latex {
namespace {

/// Each costs a run of TeX. A part gets two, and the last is for the parts that were sound.
constexpr int most_attempts = 4;

class Placer {
 public:
  explicit Placer(const Request& request)
      : request_(request),
        name_(request.source.string()),
        space_(request.source, request.limits),
        job_(space_) {}

  Placement run() && {
    result_.package = package_for(request_.source.stem().string());
    result_.plan = plan_file({}, {}, {}, {});
    job_.use_plan(result_.plan);
    if (set_as_it_is()) improve();
    if (result_.parts.empty()) keep_latexs_own();
    result_.pdf = space_.read_own(".pdf");
    if (result_.pdf.empty()) throw formats::InputError(name_, "", "TeX made no pages of it");
    if (!job_.is_settled(Settled::page_numbers))
      request_.warn(name_ + ": its references do not settle, so some may be wrong");
    if (const auto& error = job_.tool_warning()) request_.warn(located(*error).what());
    result_.tex_runs = job_.runs();
    return std::move(result_);
  }

 private:
  [[nodiscard]] formats::InputError located(const TexError& error) const {
    const std::filesystem::path file = request_.source.parent_path() / error.file;
    return {error.file.empty() ? name_ : formats::printable(file.string()),
            error.line.empty() ? "" : "line " + error.line, error.cause};
  }

  std::optional<TexError> settle_with(const std::string& engine) {
    job_.use_engine(result_.engine = engine);
    std::optional<TexError> error = job_.settle(Settled::text);
    const auto again = [&] {
      space_.start_afresh();
      error = job_.settle(Settled::text);
    };
    if (error && std::exchange(is_borrowed_, false)) again();
    if (wants_eps_converted(job_.log()) && space_.convert_eps_pictures()) again();
    return error;
  }

  /// Whether it could be measured.
  bool set_as_it_is() {
    const std::string source = formats::read_file(request_.source);
    const auto chosen = request_.engine ? request_.engine : engine_named_in(source);
    is_borrowed_ = space_.borrow_last_build();
    std::optional<TexError> error = settle_with(chosen.value_or("pdflatex"));
    if (const auto wanted = error && !chosen ? engine_wanted_by(*error) : std::nullopt)
      error = settle_with(*wanted);
    before_ = read_run();
    if (before_.record.has_foreign_output) {
      throw formats::InputError(
          name_, "",
          fmt::format(
              "the class '{}' has an output routine of its own, so its floats cannot be planned",
              formats::printable(class_of(source))));
    }
    if (error) {
      // The measuring may be at fault, and not the paper.
      if (!typeset::contains(job_.log(), "flotilla-record")) throw located(*error);
      job_.stop_recording();
      space_.start_afresh();
      if (const auto own = job_.settle(Settled::page_numbers)) throw located(*own);
      result_.reasons.push_back("since it could not be measured: " + error->cause);
      before_ = {};
    }
    result_.sources = space_.sources();
    result_.before = result_.after = before_.outcome;
    return !error;
  }

  Run read_run() const {
    Run run{read_record(job_.log())};
    run.outcome = outcome_of(run.record, request_.wishes.counts_spreads);
    const Carried carried = space_.carried();
    run.numbering = numbering_in(carried.auxiliaries, carried.lists);
    return run;
  }

  void improve() {
    const Wishes wishes = with_pins(request_.wishes, request_.pins, before_, name_);
    Planner planner(before_, wishes, request_.limits.cancel);
    const Record* measured = &before_.record;
    Run after;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const process::Stopwatch watch;
      planner.plan(*measured);
      result_.search_seconds += watch.seconds();
      if (planner.parts().empty()) break;
      if (const auto error = set_by(planner.parts(), after)) {
        result_.reasons.push_back("since TeX failed under the plan: " + error->cause);
        space_.start_afresh();
        break;
      }
      const std::vector<Complaint> complaints = planner.judge(after);
      if (complaints.empty()) {
        keep(planner.parts(), std::move(after));
        break;
      }
      measured = &after.record;
    }
    for (const std::string& reason : planner.reasons()) result_.reasons.push_back(reason);
    result_.unmet_wishes = unmet_wishes(wishes, result_.after);
  }

  std::string plan_text(const std::vector<PlannedPart>& parts,
                        const std::map<std::string, std::string>& digests) const {
    std::vector<std::string> names;
    names.reserve(before_.outcome.floats.size());
    for (const FloatOutcome& each : before_.outcome.floats) names.push_back(each.name);
    return plan_file(parts, digests, names, before_.record);
  }

  /// The package works out the digests as it reads the plan.
  std::optional<TexError> set_by(const std::vector<PlannedPart>& parts, Run& after) {
    std::map<std::string, std::string> digests;
    for (const std::string& source : result_.sources) {
      if (is_fit_for_tex(source)) digests[source] = "";
    }
    job_.use_plan(plan_text(parts, digests));
    has_tried_a_plan_ = true;
    std::optional<TexError> error = job_.settle(Settled::page_numbers);
    after = read_run();
    return error;
  }

  void keep(const std::vector<PlannedPart>& parts, Run after) {
    for (const std::string& source : result_.sources) {
      if (!is_fit_for_tex(source))
        request_.warn(formats::printable(source) +
                      ": a change to this file will not make the plan stale");
    }
    result_.plan = plan_text(parts, after.record.digests);
    result_.parts = parts;
    result_.after = std::move(after.outcome);
  }

  void keep_latexs_own() {
    if (has_tried_a_plan_) job_.use_plan(result_.plan);
    if (const auto error = job_.settle(Settled::page_numbers)) throw located(*error);
  }

  const Request& request_;
  std::string name_;
  Workspace space_;
  Job job_;
  Run before_;
  Placement result_;
  bool is_borrowed_ = false;  ///< the first run reads what the author's last one wrote
  bool has_tried_a_plan_ = false;
};

}  // namespace

Placement place_floats(const Request& request) { return Placer(request).run(); }

}  // namespace flotilla::latex
