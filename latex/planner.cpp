#include "latex/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "formats/input_error.hpp"
#include "formats/text.hpp"
#include "verify/check/checker.hpp"

namespace flotilla::latex {
namespace {

/// For a whole paper, in the engine's expansions.
constexpr std::uint64_t search_work = 3'000'000;
constexpr int most_failures = 2;

bool is_unmet(const Wishes& wishes, const Outcome& outcome, std::size_t serial) {
  const FloatOutcome& each = outcome.floats[serial];
  if (const auto pin = wishes.pins.find(serial); pin != wishes.pins.end())
    return each.page != pin->second;
  return wishes.never_early && !each.is_fixed && each.turns.value_or(0) < 0;
}

/// A class may put more into a column than TeX's page builder counts.
void allow_for_overfull(const Record& measured, Galley& galley) {
  constexpr Scaled most = 6 * point;
  Scaled with_notes = 0;
  Scaled without = 0;
  for (const Overfull& box : measured.overfull) {
    if (!box.is_vertical || box.part != galley.part || box.excess > most) continue;
    Scaled& margin = box.is_in_column_with_notes ? with_notes : without;
    margin = std::max(margin, box.excess + point / 2);
  }
  galley.note_gap += with_notes;
  galley.height -= without;
}

/// Says where a package takes over the pages before a float that misses.
std::vector<std::string> hand_overs(const Run& run) {
  std::vector<std::string> lines;
  for (const auto& [part, page] : foreign_pages(run.record)) {
    const auto misses = [&, part = part, page = page](const FloatOutcome& each) {
      return each.part == part && !each.is_fixed && each.page >= page &&
             each.turns.value_or(0) != 0;
    };
    if (page >= 0 && std::ranges::any_of(run.outcome.floats, misses)) {
      lines.push_back(
          fmt::format("from page {} to the next \\clearpage: a package such as longtable, "
                      "afterpage, tcolorbox or balance breaks the pages there",
                      run.outcome.pages[page]));
    }
  }
  return lines;
}

std::string why_not(const Merit& merit) {
  if (merit.breaches > 0)
    return "every plan that was found breaks a quota of the class, or moves an overfull line";
  if (merit.extra_pages > 0) return "every plan that was found adds a page";
  return "every plan that was found leaves a column a quarter blank";
}

}  // namespace

Wishes with_pins(Wishes wishes, const std::vector<std::pair<std::string, std::string>>& pins,
                 const Run& run, const std::string& file) {
  for (const auto& [label, page] : pins) {
    std::vector<std::string_view> known;
    std::optional<std::size_t> pinned;
    for (std::size_t serial = 0; serial < run.record.floats.size(); ++serial) {
      for (const Label& each : run.record.floats[serial].labels) {
        known.emplace_back(each.key);
        if (each.key == label) pinned = serial;
      }
    }
    if (!pinned) {
      throw formats::InputError(
          file, "--pin",
          fmt::format("no float that can move has the label '{}'{}", formats::printable(label),
                      formats::did_you_mean(label, known)));
    }
    const auto found = std::ranges::find(run.outcome.pages, page);
    if (found == run.outcome.pages.end())
      throw formats::InputError(file, "--pin", "it has no page '" + formats::printable(page) + "'");
    wishes.pins[*pinned] = static_cast<int>(found - run.outcome.pages.begin());
  }
  return wishes;
}

std::vector<std::string> unmet_wishes(const Wishes& wishes, const Outcome& outcome) {
  std::vector<std::string> unmet;
  for (std::size_t serial = 0; serial < outcome.floats.size(); ++serial) {
    if (!is_unmet(wishes, outcome, serial)) continue;
    unmet.push_back(outcome.floats[serial].name + (wishes.pins.contains(serial)
                                                       ? " is not on the page that it was pinned to"
                                                       : " stands before its reference's page"));
  }
  return unmet;
}

bool Planner::has_unmet_wish(const Outcome& outcome, int part) const {
  for (std::size_t serial = 0; serial < outcome.floats.size(); ++serial) {
    if (outcome.floats[serial].part == part && is_unmet(wishes_, outcome, serial)) return true;
  }
  return false;
}

void Planner::plan(const Record& measured) {
  std::vector<Galley> galleys = galleys_of(measured);
  std::erase_if(galleys, [&](const Galley& galley) {
    const auto is_it = [&](const PlannedPart& part) { return part.galley.part == galley.part; };
    const Tally tally = tally_of(before_.outcome, galley.part);
    return std::ranges::any_of(parts_, is_it) || failures_[galley.part] >= most_failures ||
           (tally.hits == tally.cited && !has_unmet_wish(before_.outcome, galley.part));
  });
  std::size_t all_chunks = 0;
  for (const Galley& galley : galleys) all_chunks += galley.chunks.size();
  for (Galley& galley : galleys) plan_galley(std::move(galley), measured, all_chunks);
  std::ranges::sort(parts_, {}, [](const PlannedPart& part) { return part.galley.part; });
}

void Planner::plan_galley(Galley galley, const Record& measured, std::size_t all_chunks) {
  const int part = galley.part;
  if (!before_.outcome.parts.contains(part) || galley.first_page >= std::ssize(measured.pages))
    return;
  const PartOutcome& own = before_.outcome.parts.at(part);
  Tally own_tally;
  for (GalleyFloat& each : galley.floats) {
    if (each.serial >= before_.record.floats.size()) return;
    if (each.is_first_cited_here) own_tally.add(before_.outcome.floats[each.serial].turns);
    each.is_pinned = wishes_.pins.contains(each.serial);
    Specifier& specifier = each.specifier;
    if (wishes_.frees_specifiers) specifier.top = specifier.bottom = specifier.page = true;
  }
  for (const Tie& tie : galley.ties)
    own_tally.add(turns_between(measured, galley.chunks[tie.first].page,
                                galley.chunks[tie.last].page, wishes_.counts_spreads));
  // After a failure the text is not squeezed, so that an error in its height does no harm.
  const bool is_retry = failures_[part] > 0;
  if (is_retry) allow_for_overfull(measured, galley);
  const SearchSetup setup{.wishes = wishes_,
                          .allowance = {own.pages, own.holes},
                          .starts_on_left = measured.pages[galley.first_page].number % 2 == 0,
                          .squeezes = is_retry ? std::vector{0.0, 0.5} : std::vector{0.5, 1.0},
                          .work = search_work * galley.chunks.size() / all_chunks,
                          .cancel = cancel_};
  std::optional<PartPlan> plan = plan_part(galley, setup);

  const int failures = std::exchange(failures_[part], most_failures);
  if (!plan || !plan->merit.is_allowed()) {
    reasons_.try_emplace(part, plan ? why_not(plan->merit) : "its floats cannot be put in order");
    return;
  }
  const Tally planned{own_tally.cited, own_tally.cited - plan->merit.misses, plan->page_turns};
  const bool meets_wishes = plan->merit.unmet_wishes == 0 && has_unmet_wish(before_.outcome, part);
  if (!planned.beats(own_tally) && !meets_wishes) {
    const bool is_cut_off = own_tally.hits == own_tally.cited && !galley.hand_over;
    reasons_.try_emplace(
        part, is_cut_off ? "the floats that miss are cited beyond a \\clearpage, or cannot move"
                         : "no better placement was found");
    return;
  }
  const std::string fault = verify::check(plan->posed.problem, plan->solution.layout).fault;
  if (!fault.empty()) throw std::logic_error("the checker refuses a layout: " + fault);
  failures_[part] = failures;
  parts_.push_back({std::move(galley), std::move(*plan)});
}

std::vector<Complaint> Planner::judge(const Run& after) {
  std::vector<Complaint> complaints = audit(before_, after);
  for (const PlannedPart& planned : parts_) {
    const int part = planned.galley.part;
    const bool was_unmet = has_unmet_wish(before_.outcome, part);
    const bool is_unmet = has_unmet_wish(after.outcome, part);
    if (is_unmet && !was_unmet) complaints.push_back({part, "a wish was not met"});
    if (!(was_unmet && !is_unmet) &&
        !tally_of(after.outcome, part).beats(tally_of(before_.outcome, part)))
      complaints.push_back({part, "the floats were no nearer to their references"});
  }
  std::set<int> planned;
  for (const PlannedPart& part : parts_) planned.insert(part.galley.part);
  std::map<int, std::string> failed;
  for (const Complaint& complaint : complaints) {
    // What goes wrong in another part may be the fault of any.
    const bool is_placed = complaint.part && planned.contains(*complaint.part);
    for (const int part : is_placed ? std::set{*complaint.part} : planned)
      failed.try_emplace(part, "under its plan, " + complaint.text);
  }
  for (const auto& [part, reason] : failed) {
    ++failures_[part];
    reasons_[part] = reason;
  }
  if (complaints.empty()) {
    for (const int part : planned) reasons_.erase(part);
  }
  std::erase_if(parts_, [&](const PlannedPart& part) { return failed.contains(part.galley.part); });
  return complaints;
}

std::vector<std::string> Planner::reasons() const {
  std::vector<std::string> lines = hand_overs(before_);
  for (const auto& [part, reason] : reasons_) {
    const auto first = std::ranges::find(before_.record.columns, part, &ColumnRecord::part);
    const bool is_known = first != before_.record.columns.end() && first->page >= 0 &&
                          first->page < std::ssize(before_.outcome.pages);
    lines.push_back(
        is_known ? fmt::format("from page {}: {}", before_.outcome.pages[first->page], reason)
                 : reason);
  }
  return lines;
}

}  // namespace flotilla::latex
