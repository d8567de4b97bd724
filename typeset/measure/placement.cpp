#include "typeset/measure/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "typeset/measure/fixed_text.hpp"
#include "typeset/measure/math/formulas.hpp"
#include "typeset/read/placement/wishes.hpp"

namespace flotilla::typeset {
namespace {

using Kind = Block::Kind;

// Penalties, in lines of distance between a figure and its reference.
constexpr Length parting_what_is_kept = 60;
constexpr Length parting_a_heading = 20;  // the typographic rules add as much again
constexpr Length parting_an_introduction = 20;
constexpr Length parting_a_short_display = 30;
constexpr Length intrusion = 30;
constexpr Length page_turn = 10;
constexpr Length late_note = 300;
constexpr Length split_note = 15;
constexpr Length pushed_widow = 60;
constexpr Length stray = 150;
constexpr Length wide_stray = 200;
// More than a figure pays for standing on the page after its section, and less than for the next.
constexpr Length hole = 400;
constexpr Length parting_against_a_wish = 2 * hole;
// For each line of it.
constexpr Length blank = 4;
constexpr Length imbalance = 2;
constexpr Length even_enough = 1;  // in lines
constexpr int ragged_foot = 6;     // in lines
// Under a quarter, since the margins of figures and headings add to what a reader sees.
constexpr Length hole_percent = 23;
constexpr int short_display = 8;  // in rows of a table or lines of code

bool is_display(const Block& block) {
  return block.kind == Kind::table || block.kind == Kind::code_line ||
         displayed_formula(block) != nullptr;
}

bool introduces(const Block& block, const Block& next) {
  const std::string& text = block.text.utf8;
  const bool opens_list = !next.marker.empty() && next.depth > block.depth;
  if (block.kind != Kind::paragraph || text.empty()) return false;
  if (text.ends_with(':') || text.ends_with("：")) return opens_list || is_display(next);
  const bool goes_on = text.back() >= 'a' && text.back() <= 'z';
  const bool names_an_item = !block.marker.empty() && text.size() < 60;
  return (goes_on || names_an_item) && is_display(next);
}

class Placer {
 public:
  Placer(Galley& galley, const Document& document, const Setup& setup,
         const std::vector<std::size_t>& paragraphs_before)
      : galley_(galley),
        problem_(galley.problem),
        blocks_(document.blocks),
        setup_(setup),
        paragraphs_before_(paragraphs_before) {
    for (const Paragraph& paragraph : problem_.paragraphs) {
      words_before_.push_back(words_before_.back() + std::ssize(paragraph.widths));
    }
  }

  void run() {
    set_prices();
    for (std::size_t b = 0; b < blocks_.size(); ++b) mark_block(b);
    for (std::size_t k = 0; k < problem_.floats.size(); ++k) set_range(k);
    relax_ranges();
  }

 private:
  void set_prices() {
    const Length line = galley_.line;
    Rules& rules = problem_.rules;
    rules.blank_penalty = blank;
    rules.pushed_widow_penalty = pushed_widow * line;
    rules.flush_spans = true;
    if (!setup_.roam) {
      rules.short_column_lines = ragged_foot;
      rules.hole_height = problem_.column.height / 100 * hole_percent;
      rules.hole_penalty = hole * line;
    }
    rules.intrusion_penalty = setup_.roam ? 0 : intrusion * line;
    if (rules.page_columns > 0) rules.page_turn_penalty = page_turn * line;
    if (rules.page_columns > 1) {
      rules.balance_penalty = imbalance;
      rules.balance_tolerance = even_enough * line;
    }
    if (problem_.notes.empty()) return;
    rules.note_gap = line * 3 / 4;
    rules.late_note_penalty = late_note * line;
    rules.split_note_penalty = split_note * line;
  }

  std::size_t paragraph_at(std::size_t block) const {
    return paragraphs_before_[std::min(block, blocks_.size())];
  }

  bool is_short_run_of_rows(std::size_t first, std::size_t end) const {
    const std::int32_t rows = words_before_[end] - words_before_[first];
    return rows > 1 && rows <= short_display;
  }

  void mark_block(std::size_t b) {
    const std::size_t first = paragraph_at(b);
    const std::size_t end = paragraph_at(b + 1);
    const Block& block = blocks_[b];
    if (first > 0 && first < problem_.paragraphs.size()) {
      Paragraph& opener = problem_.paragraphs[first];
      opener.break_before = std::max({opener.break_before, block.break_before, block.asked_break});
      opener.clear = opener.clear || block.clear;
    }
    if (first == end) return;
    const Length line = galley_.line;
    const bool holds = !setup_.roam;
    const bool is_short = is_display(block) && is_short_run_of_rows(first, end);
    for (std::size_t p = first; p < end; ++p) {
      Paragraph& paragraph = problem_.paragraphs[p];
      paragraph.no_float_within = holds && (is_display(block) || block.quoted ||
                                            block.kind == Kind::heading || block.caption);
      // Of a table's paragraphs, each but the last is a header or the body before one.
      paragraph.no_float_after = holds && p + 1 < end;
      const bool is_header = p + 1 < end && problem_.paragraphs[p + 1].repeated_header > 0;
      if (is_short) paragraph.keep_together = parting_a_short_display * line;
      if (is_header)
        paragraph.keep_together = paragraph.keep_with_next = parting_what_is_kept * line;
      if (block.keep_together) paragraph.keep_together = parting_against_a_wish * line;
    }
    if (holds && block.kind == Kind::heading && !block.continues && first > 0) {
      problem_.paragraphs[first].clear_sides = true;
    }
    // The next block may have floated away, or be the rest of this one's code.
    std::size_t next = b + 1;
    while (next < blocks_.size() && paragraph_at(next + 1) == end) ++next;
    if (next < blocks_.size()) tie(block, blocks_[next], problem_.paragraphs[end - 1]);
  }

  void tie(const Block& block, const Block& next, Paragraph& paragraph) const {
    Length lines = introduces(block, next) ? parting_an_introduction : 0;
    if (block.kind == Kind::heading || leads_into(block, next)) lines = parting_a_heading;
    if (block.caption && is_display(next)) lines = parting_what_is_kept;
    if (block.keep_with_next) lines = parting_against_a_wish;
    if (next.break_before != Break::none || next.asked_break != Break::none) lines = 0;
    paragraph.keep_with_next = lines * galley_.line;
    if (paragraph.heading && lines > 0) {
      paragraph.keep_together = std::max(paragraph.keep_together, paragraph.keep_with_next);
    }
    const bool in_one_box = block.quoted && next.quoted && !next.opens_box;
    paragraph.no_float_after = !setup_.roam && (lines > 0 || in_one_box);
  }

  void open_before(std::size_t paragraph) {
    if (paragraph > 0) problem_.paragraphs[paragraph - 1].no_float_after = false;
  }

  void set_range(std::size_t k) {
    Float& box = problem_.floats[k];
    if (galley_.float_wishes[k] == nullptr) {
      box.latest = 0;
      return;
    }
    const Wishes& wishes = *galley_.float_wishes[k];
    const std::size_t stands =
        paragraph_at(wishes.stands.block + (wishes.stands.offset > 0 ? 1 : 0));
    const std::size_t first = wishes.here ? stands : paragraph_at(wishes.holder.first);
    const std::size_t last =
        wishes.here ? stands : std::max(first, paragraph_at(wishes.holder.end));
    box.place = wishes.here ? ColumnPlace::any : wishes.place;
    // In the middle of a page, it would leave the reader to guess whether to read across or down.
    if (box.place == ColumnPlace::any && !setup_.roam && box.width > problem_.column.width) {
      box.place = ColumnPlace::edge;
    }
    const std::int32_t start = words_before_[first] + (wishes.in_item && first < last ? 1 : 0);
    if (wishes.here || setup_.roam) {
      box.earliest = start;
      if (!setup_.roam || last < problem_.paragraphs.size()) box.latest = words_before_[last];
    } else {
      box.section_start = start;
      box.section_end = words_before_[last];
      box.section_penalty = (box.width > problem_.column.width ? wide_stray : stray) * galley_.line;
      set_walls(box, wishes, first, last);
    }
    open_before(last);
    // It goes on from the line before, which must not end a column without it.
    const std::size_t after = wishes.stands.block;
    if (first == last && last > 0 && after > 0 && leads_to_picture(blocks_[after - 1])) {
      problem_.paragraphs[last - 1].keep_with_next = parting_what_is_kept * galley_.line;
    }
    // It may stand where its author put it, unless that parts a heading from its text.
    const bool is_narrow = box.width < problem_.column.width;
    if (stands > 0 && (is_narrow || !problem_.paragraphs[stands - 1].heading)) open_before(stands);
  }

  /// The author's barriers and the forced breaks round the paragraphs from `first` to `last`.
  void set_walls(Float& box, const Wishes& wishes, std::size_t first, std::size_t last) {
    const std::vector<Paragraph>& paragraphs = problem_.paragraphs;
    const auto is_broken = [&](std::size_t p) {
      return p < paragraphs.size() && paragraphs[p].break_before != Break::none;
    };
    const std::size_t barrier_before = paragraph_at(wishes.asked.first);
    const std::size_t barrier_after = paragraph_at(wishes.asked.end);
    // A break just where the float stands comes after it.
    if (first == last && first > barrier_before) --first;
    while (first > barrier_before && !is_broken(first)) --first;
    while (last < barrier_after && !is_broken(last)) ++last;
    box.earliest = words_before_[first];
    if (last == paragraphs.size()) return;
    box.latest = words_before_[last];
    open_before(last);
  }

  /// Floats keep the order of their references, so one may have to wait for another.
  void relax_ranges() {
    std::size_t last_to_start = 0;
    for (std::size_t k = 0; k < problem_.floats.size(); ++k) {
      Float& box = problem_.floats[k];
      const std::int32_t earliest = problem_.floats[last_to_start].earliest;
      if (box.latest && *box.latest < earliest) {
        const auto boundary = std::ranges::lower_bound(words_before_, earliest);
        box.latest = *boundary;
        open_before(boundary - words_before_.begin());
        galley_.warnings.push_back(fmt::format(
            "float {} cannot stay where it belongs, as its reference follows that of float {}, "
            "which belongs later; it stands right after that one",
            k + 1, last_to_start + 1));
      }
      if (box.earliest > earliest) last_to_start = k;
    }
  }

  Galley& galley_;
  Problem& problem_;
  const std::vector<Block>& blocks_;
  const Setup& setup_;
  const std::vector<std::size_t>& paragraphs_before_;
  std::vector<std::int32_t> words_before_{0};  ///< each paragraph, and the end
};

}  // namespace

bool leads_into(const Block& block, const Block& next) {
  if (block.kind != Kind::paragraph || next.kind == Kind::heading || next.continues) return false;
  if (block.caption) return next.kind == Kind::table;
  return is_bold_line(block);
}

void add_placement_rules(Galley& galley, const Document& document, const Setup& setup,
                         const std::vector<std::size_t>& paragraphs_before) {
  Placer(galley, document, setup, paragraphs_before).run();
}

std::vector<Tile> set_note(const Workshop& workshop, const Footnote& note, double width) {
  const Length line = workshop.line * 3 / 4;
  std::vector<Tile> lines = FixedText(workshop, note.blocks, {{}, 0.8, line}, false).lines(width);
  if (lines.empty()) lines.push_back({.width = width, .height = 1.0 * line});
  for (const int target : note.targets) {
    lines.front().drawing.targets.push_back({{0, 0, width, lines.front().height}, target});
  }
  return lines;
}

}  // namespace flotilla::typeset
