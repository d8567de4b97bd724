#include "verify/cases/random_placement.hpp"

#include <algorithm>

#include "verify/cases/problem_edits.hpp"

namespace flotilla::verify {
namespace {

class PlacementRules {
 public:
  PlacementRules(Problem& problem, Dice& dice)
      : problem_(problem),
        dice_(dice),
        words_(word_count(problem)),
        odds_(dice.one_in(2) ? 6 : dice.between(2, 3)) {}

  void add() {
    add_prices();
    mark_paragraphs();
    if (wanted()) add_places();
    if (wanted() && words_ > 0) add_notes();
    if (dice_.one_in(2)) add_ranges();
    if (wanted()) add_sections();
    if (wanted()) add_flush_spans();
    if (wanted()) add_top_limits();
  }

 private:
  bool wanted() { return dice_.one_in(odds_); }
  [[nodiscard]] Length height() const { return problem_.column.height; }

  void require_pages() {
    std::int32_t& columns = problem_.rules.page_columns;
    if (columns == 0) columns = dice_.between(2, 3);
    while (!is_valid(problem_) && columns < limits::page_columns) ++columns;
  }

  void add_prices() {
    Rules& rules = problem_.rules;
    if (wanted()) rules.intrusion_penalty = dice_.between(1, 12);
    if (wanted()) rules.blank_penalty = dice_.between(1, 3);
    if (wanted()) rules.pushed_widow_penalty = dice_.between(1, 12);
    if (wanted()) {
      rules.hole_height = dice_.between(0, 1 + height() / 3);
      rules.hole_penalty = dice_.between(1, 20);
    }
    if (wanted()) {
      rules.stub_lines = dice_.between(1, 3);
      rules.stub_penalty = dice_.between(1, 12);
    }
    if (wanted()) {
      rules.page_turn_penalty = dice_.between(1, 12);
      rules.facing_pages = dice_.one_in(3);
      require_pages();
    }
    if (wanted()) {
      rules.balance_penalty = dice_.between(1, 2);
      rules.balance_tolerance = dice_.between(0, 3);
      require_pages();
    }
  }

  void mark_paragraphs() {
    const bool closed = wanted();
    const bool clear = wanted();
    const bool keeps = wanted();
    const bool tables = wanted();
    for (Paragraph& paragraph : problem_.paragraphs) {
      paragraph.no_float_within = closed && dice_.one_in(2);
      paragraph.no_float_after = closed && dice_.one_in(3);
      paragraph.clear = clear && dice_.one_in(2);
      paragraph.clear_sides = clear && dice_.one_in(2);
      if (keeps && dice_.one_in(2)) paragraph.keep_with_next = dice_.between(1, 20);
      if (keeps && dice_.one_in(3)) paragraph.keep_together = dice_.between(1, 20);
      if (!tables || !dice_.one_in(2) || paragraph.widths.size() > 12) continue;
      paragraph.wordings.clear();
      std::ranges::fill(paragraph.widths, problem_.column.width);
      paragraph.repeated_header = dice_.between(1, dice_.one_in(8) ? height() : 2);
    }
  }

  void add_places() {
    for (Float& each : problem_.floats) {
      each.place = static_cast<ColumnPlace>(dice_.between(0, 3));
      for (FloatSize& size : each.sizes) {
        size.style = static_cast<Style>(dice_.between(0, 3));
        if (dice_.one_in(3) || !is_valid(problem_)) size.style.reset();
      }
    }
  }

  void add_notes() {
    Rules& rules = problem_.rules;
    rules.no_lone_lines = false;
    rules.note_gap = dice_.between(0, std::min(2, height() - 1));
    rules.late_note_penalty = dice_.between(0, 20);
    rules.split_note_penalty = dice_.between(0, 6);
    problem_.notes.resize(dice_.between(1, 4));
    for (Note& note : problem_.notes) {
      note.ref = dice_.between(0, words_ - 1);
      note.heights.resize(dice_.between(1, dice_.one_in(4) ? 12 : 2));
      for (Length& line : note.heights) line = dice_.between(1, dice_.one_in(16) ? height() : 2);
    }
    std::ranges::stable_sort(problem_.notes, {}, &Note::ref);
  }

  /// Near `word`, and often where a paragraph starts, as a section does.
  std::int32_t place_near(std::int32_t word, std::int32_t least, std::int32_t most) {
    const std::int32_t place = std::clamp(word + dice_.between(least, most), 0, words_);
    if (dice_.one_in(2)) return place;
    std::int32_t start = 0;
    for (const Paragraph& paragraph : problem_.paragraphs) {
      const std::int32_t next = start + std::ssize(paragraph.widths);
      if (next >= place) return most > -least ? next : start;
      start = next;
    }
    return start;
  }

  void add_ranges() {
    const bool with_ends = !dice_.one_in(4);
    if (with_ends) problem_.rules.no_lone_lines = false;
    const std::int32_t reach = 2 + words_ / 4;
    for (Float& each : problem_.floats) {
      if (with_ends && !dice_.one_in(4)) each.latest = place_near(each.ref, -2, reach);
      if (!is_valid(problem_)) each.latest.reset();
      if (!dice_.one_in(3)) each.earliest = place_near(each.ref, -reach, 2);
      if (each.latest && dice_.one_in(6)) each.earliest = *each.latest;
      if (!is_valid(problem_)) each.earliest = 0;
    }
  }

  void add_sections() {
    if (dice_.one_in(2)) require_pages();
    const std::int32_t reach = 2 + words_ / 6;
    for (Float& each : problem_.floats) {
      if (!dice_.one_in(6)) each.section_penalty = dice_.between(1, 20);
      if (!dice_.one_in(4)) each.section_start = place_near(each.ref, -reach, 2);
      if (dice_.one_in(4)) continue;
      each.section_end = std::max(each.section_start, place_near(each.ref, -2, reach));
    }
  }

  /// Few random floats both span columns and have a place, so some are made to.
  void add_flush_spans() {
    problem_.rules.flush_spans = true;
    const Column& column = problem_.column;
    for (Float& each : problem_.floats) {
      if (dice_.one_in(3)) continue;
      const Float before = each;
      each.place = static_cast<ColumnPlace>(dice_.between(1, 3));
      each.width = dice_.one_in(2) ? 2 * column.width + column.gap : each.width + column.width;
      if (!is_valid(problem_)) each = before;
    }
  }

  /// A limit tells only where floats pile up at a column's top, so most are sent there.
  void add_top_limits() {
    for (Float& each : problem_.floats) {
      if (!dice_.one_in(4)) each.top_limit = dice_.between(0, height() / 2);
      if (dice_.one_in(4)) continue;
      each.place = dice_.one_in(2) ? ColumnPlace::top : ColumnPlace::edge;
    }
  }

  Problem& problem_;
  Dice& dice_;
  std::int32_t words_;
  int odds_;
};

}  // namespace

void add_placement_rules(Problem& problem, Dice& dice) { PlacementRules(problem, dice).add(); }

}  // namespace flotilla::verify
