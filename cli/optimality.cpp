#include "cli/optimality.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/layout_file.hpp"
#include "formats/names.hpp"
#include "verify/certify.hpp"
#include "verify/checker.hpp"
#include "verify/properties/subject.hpp"

namespace flotilla::cli {
namespace {

using verify::Proof;
using verify::Score;

/// Draws nothing unless standard error is a terminal, and wipes the bar when it ends.
class ProgressBar {
 public:
  explicit ProgressBar(std::string_view label) : label_(label) {}
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (percent_ >= 0) std::fputs("\r\x1B[K", stderr);
  }

  void show(double share) {
    constexpr int width = 25;
    const int percent = static_cast<int>(100 * share);
    if (percent == percent_ || !is_terminal(stderr)) return;
    percent_ = percent;
    fmt::print(stderr, "\r\x1B[K{} [{:<{}}] {}%", label_, std::string(percent * width / 100, '#'),
               width, percent);
  }

 private:
  std::string_view label_;
  int percent_ = -1;
};

Solution search_with_bar(const Problem& problem, Options limits) {
  ProgressBar bar("searching");
  limits.on_progress = [&](const Progress& progress) {
    const auto best = static_cast<double>(progress.best_cost.value_or(0));
    bar.show(best > 0 ? static_cast<double>(progress.lower_bound) / best : 0);
  };
  return solve(problem, "sweep", limits);
}

Proof prove_with_bar(const OptimalityCheck& check, Score target, std::span<const Cut> cuts) {
  ProgressBar bar("proving");
  return verify::prove(check.problem, target, cuts, check.limits,
                       [&](double share) { bar.show(share); });
}

Score target_of(const OptimalityCheck& check) {
  return {check.score.cost, check.has_style_rank ? check.score.style_rank : 0};
}

Exit say(const OptimalityCheck& check, Exit status, const std::string& verdict) {
  fmt::print("{}: is allowed, with {}, but {}\n", check.layout_name, verify::describe(check.score),
             verdict);
  return status;
}

Exit conclude(const OptimalityCheck& check, const Proof& proof) {
  if (proof.outcome == Proof::Outcome::proved) {
    fmt::print("ok: the layout is allowed and certified optimal, with cost {}{}\n",
               check.score.cost,
               check.has_style_rank ? fmt::format(" and style rank {}", check.score.style_rank)
                                    : "; it gives no style rank, so that was not judged");
    return Exit::done;
  }
  const std::string why = verify::describe_failure(proof);
  if (proof.outcome == Proof::Outcome::stopped) {
    return say(check, Exit::no_layout, "whether it is optimal is left open: " + why);
  }
  return say(check, Exit::check_failed,
             (proof.outcome == Proof::Outcome::refuted ? "is not optimal: "
                                                       : "the certificate does not prove it: ") +
                 why);
}

}  // namespace

Exit OptimalityCheck::with_certificate(const formats::Certificate& certificate) const {
  const Score claim = verify::claim_of(certificate);
  const Score target = target_of(*this);
  if (claim > score) {
    return say(*this, Exit::check_failed,
               "the certificate is false, as it claims at least " + verify::describe(claim));
  }
  if (claim >= target || (!certificate.style_rank && claim.cost == target.cost)) {
    return conclude(*this, prove_with_bar(*this, target, certificate.cuts));
  }
  if (certificate.style_rank) {
    return say(*this, Exit::check_failed,
               "the certificate is for a better one, with " + verify::describe(claim));
  }
  const Proof proof = prove_with_bar(*this, claim, certificate.cuts);
  if (proof.outcome != Proof::Outcome::proved) return conclude(*this, proof);
  return say(*this, Exit::no_layout,
             fmt::format("the certificate proves only a lower bound of {}", claim.cost));
}

Exit OptimalityCheck::by_search(const std::optional<std::string>& better_file) const {
  const Solution found = search_with_bar(problem, limits);
  const Score best{found.layout.cost, found.layout.style_rank};
  if (found.status != Status::limit && best < target_of(*this)) {
    const verify::Verdict verdict = verify::check(problem, found.layout);
    if (!verdict.ok()) throw std::logic_error("sweep gave a wrong layout: " + verdict.fault);
    if (better_file) formats::write_file(*better_file, formats::layout_to_json({"sweep", found}));
    return say(*this, Exit::check_failed,
               fmt::format("is not optimal: a layout with {} is allowed{}", verify::describe(best),
                           better_file ? ", and is now in " + *better_file : ""));
  }
  if (found.status != Status::optimal) {
    return conclude(*this, {.outcome = Proof::Outcome::stopped, .stopped_by = found.stopped_by});
  }
  const std::vector<Cut> cuts = formats::certificate_of(problem, found).cuts;
  return conclude(*this, prove_with_bar(*this, target_of(*this), cuts));
}

}  // namespace flotilla::cli
