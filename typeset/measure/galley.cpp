#include "typeset/measure/galley.hpp"

#include <glib.h>

#include <algorithm>

#include "typeset/measure/fixed_text.hpp"
#include "typeset/measure/floats.hpp"
#include "typeset/measure/math/formulas.hpp"
#include "typeset/measure/placement.hpp"
#include "typeset/measure/table.hpp"
#include "typeset/measure/wide_tables.hpp"
#include "typeset/read/placement/wishes.hpp"
#include "typeset/support/strings.hpp"

namespace flotilla::typeset {
namespace {

using Kind = Block::Kind;

constexpr Length body_line = 200;
/// Ideographs fill their em, so their lines need more between them.
constexpr Length ideographic_line = 240;
constexpr Length height_with_no_figures = 20 * body_line;
constexpr Length least_height = 5 * body_line;
/// In bytes of text: how far before and after its reference a side float is likely to stand.
constexpr std::size_t float_lead = 700;
constexpr std::size_t float_lag = 2000;

bool is_mostly_ideographs(const Document& document) {
  std::int64_t balance = 0;
  for (const Block& block : document.blocks) {
    for (std::string_view text = block.text.utf8; !text.empty();) {
      balance += g_unichar_iswide(take_character(text)) != 0 ? 3 : -1;
    }
  }
  return balance > 0;
}

bool is_plain(const Block& block) {
  return block.kind == Kind::paragraph && block.depth == 0 && !block.in_list && !block.small &&
         !block.caption && !block.is_contents_entry && block.align == Align::start;
}

class GalleyMaker {
 public:
  GalleyMaker(const Document& document, const Setup& setup)
      : document_(document),
        setup_(setup),
        galley_{setup.fonts ? setup.fonts : std::make_shared<Fonts>(setup.font, document.language),
                setup.for_drawing && is_mostly_ideographs(document) ? ideographic_line : body_line},
        workshop_{*galley_.fonts, document, galley_.line, 10 * galley_.line,
                  setup.least_formula_scale},
        ruler_(document.blocks) {
    if (setup.for_drawing) setup_.column.height -= setup.column.height % galley_.line;
    for (const Block& block : document.blocks) {
      if (block.kind == Kind::heading) top_level_ = std::min(top_level_, block.level);
    }
  }

  Galley run() {
    set_figures();
    set_notes();
    list_marks();
    Problem& problem = galley_.problem;
    problem.column = setup_.column;
    problem.min_line_width = least_line_width(setup_);
    problem.whitespace = {{605, 240}, {762, 480}, {872, 720}, {960, 960}};
    problem.rules.right_to_left = document_.right_to_left;
    problem.rules.page_columns = setup_.page_columns;
    workshop_.tallest = problem.column.height / 2;
    for (std::size_t b = 0; b < document_.blocks.size();) {
      paragraphs_before_.push_back(problem.paragraphs.size());
      b = floated_[b] ? b + 1 : set_passage(b);
      paragraphs_before_.resize(b, problem.paragraphs.size());
    }
    paragraphs_before_.push_back(problem.paragraphs.size());
    for (; next_mark_ < marks_.size(); ++next_mark_) *marks_[next_mark_].word = words_ - 1;
    for (const auto& [target, word] : target_words_) galley_.targets.emplace(word, target);
    if (setup_.placement) add_placement_rules(galley_, document_, setup_, paragraphs_before_);
    return std::move(galley_);
  }

 private:
  /// A place whose word is wanted.
  struct Mark {
    Place place;
    std::int32_t* word;
  };

  void set_figures() {
    Length tallest = document_.figures.empty() ? height_with_no_figures : least_height;
    std::vector<SetFigure> floats = set_floats(workshop_, setup_);
    for (const SetFigure& set : floats) tallest = std::max(tallest, set.box.height);
    if (setup_.column.height == 0) setup_.column.height = tallest;
    WideTables wide = set_wide_tables(workshop_, setup_);
    floated_ = std::move(wide.takes_block);
    if (!wide.floats.empty()) {
      std::ranges::move(wide.floats, std::back_inserter(floats));
      // Of those that refer to one word, the one that may start earlier goes first.
      std::ranges::stable_sort(floats, {}, [](const SetFigure& set) {
        return std::pair(set.reference, set.wishes != nullptr ? set.wishes->holder.first : 0);
      });
    }
    for (SetFigure& set : floats) {
      galley_.float_wishes.push_back(set.wishes);
      galley_.float_figures.push_back(set.figures.empty() ? -1 : set.figures.front());
      galley_.other_sizes.push_back(std::move(set.other_sizes));
      references_.push_back(set.reference);
      if (set.box.width < setup_.column.width) side_floats_.push_back(ruler_.at(set.reference));
      galley_.problem.floats.push_back(std::move(set.box));
      galley_.figures.push_back(std::move(set.content));
    }
    std::ranges::sort(side_floats_);
  }

  void set_notes() {
    for (const Footnote& note : document_.notes) {
      if (note.blocks.empty()) continue;
      Note& measured = galley_.problem.notes.emplace_back();
      for (const Tile& line :
           galley_.notes.emplace_back(set_note(workshop_, note, setup_.column.width))) {
        measured.heights.push_back(round_up(line.height, galley_.line / 4));
      }
    }
  }

  void list_marks() {
    Problem& problem = galley_.problem;
    for (std::size_t k = 0; k < references_.size(); ++k) {
      marks_.push_back({references_[k], &problem.floats[k].ref});
    }
    for (std::size_t k = 0; k < document_.targets.size(); ++k) {
      target_words_[first_text_target + static_cast<int>(k)];
    }
    for (std::size_t k = 0; k < problem.notes.size(); ++k) {
      marks_.push_back({document_.notes[k].cited, &problem.notes[k].ref});
      for (const int target : document_.notes[k].targets) target_words_.erase(target);
    }
    for (auto& [target, word] : target_words_) {
      marks_.push_back({document_.targets[target - first_text_target], &word});
    }
    std::ranges::stable_sort(marks_, {}, &Mark::place);
  }

  bool is_top_heading(const Block& block) const {
    return block.level == top_level_ && !block.quoted;
  }

  Type type_of(const Block& block) const {
    const Length line = galley_.line;
    if (block.kind != Kind::heading) {
      if (block.caption && setup_.for_drawing) return {{Family::sans}, 0.76, line * 3 / 4};
      if (block.small && setup_.for_drawing) return {{}, 0.8, line * 3 / 4};
      return {{}, 1, line, block.quoted ? colours::muted : colours::ink};
    }
    if (!setup_.for_drawing) return {{.bold = true}, 1.3, 280};
    const Face face{Family::sans, true};
    if (is_top_heading(block)) return {face, 1.3, line * 5 / 4, colours::accent};
    return {face, block.level <= top_level_ + 1 ? 1.0 : 0.88, line};
  }

  Manner manner_of(std::size_t b) const {
    const Block& block = document_.blocks[b];
    Manner manner{.type = type_of(block), .least_room = setup_.column.width};
    const std::size_t start = ruler_.at({b});
    const auto near = std::ranges::lower_bound(side_floats_, start - std::min(start, float_lag));
    if (near != side_floats_.end() && *near < ruler_.at({b + 1}) + float_lead)
      manner.least_room /= 2;
    const std::vector<Block>& blocks = document_.blocks;
    if (setup_.for_drawing && b > 0 && is_plain(block) && is_plain(blocks[b - 1]) &&
        !block.continues && !leads_into(blocks[b - 1], block) && !is_bold_line(block)) {
      manner.first_indent = em;
    }
    const Block* next = b + 1 < blocks.size() ? &blocks[b + 1] : nullptr;
    if (next != nullptr && next->quoted && !next->opens_box)
      manner.bar_below = space_between(block, *next);
    if (block.kind == Kind::heading && is_top_heading(block)) manner.drop = galley_.line * 3 / 10;
    return manner;
  }

  Length space_between(const Block& above, const Block& below) const {
    const Length line = galley_.line;
    if (below.continues) return 0;
    if (!setup_.for_drawing) return line / 2;
    if (above.kind == Kind::heading) return is_top_heading(above) ? line * 3 / 4 : 0;
    if (below.kind == Kind::heading) return line;
    if (above.is_contents_entry && below.is_contents_entry) return 0;
    if (leads_into(above, below)) return below.kind == Kind::paragraph ? 0 : line / 4;
    if (is_bold_line(below)) return line / 2;
    const bool both_text = above.kind == Kind::paragraph && below.kind == Kind::paragraph;
    if (both_text && above.in_list && below.in_list && (!below.marker.empty() || below.small))
      return 0;
    return is_plain(above) && is_plain(below) ? 0 : line / 2;
  }

  Tile draw_rule() const {
    const double width = setup_.column.width / 4.0;
    const double y = galley_.line / 4.0;
    return {{.strokes = {{{{0, y}, {width, y}}, 0.05 * em, colours::rule}}}, width, 2 * y};
  }

  /// Sets the block, with the rest of its code if it is code, and gives the next one.
  std::size_t set_passage(std::size_t first) {
    const std::vector<Block>& blocks = document_.blocks;
    const Block& block = blocks[first];
    std::size_t end = first + 1;
    std::vector<Tile> rows;
    if (block.kind == Kind::code_line) {
      while (end < blocks.size() && blocks[end].kind == Kind::code_line && blocks[end].continues)
        ++end;
      rows =
          set_code(workshop_, {blocks.begin() + first, blocks.begin() + end}, setup_.column.width);
    } else if (block.kind == Kind::table && setup_.placement && add_table(first)) {
      return end;
    } else if (block.kind == Kind::table) {
      rows = set_table(workshop_, block, setup_.column.width);
    } else if (block.kind == Kind::rule) {
      rows = {draw_rule()};
    } else if (const Formula* formula = displayed_formula(block)) {
      rows = set_display(*formula, *galley_.fonts,
                         {1.0 * setup_.column.width, setup_.least_formula_scale}, galley_.line / 4);
    }
    add(rows.empty() ? Passage(workshop_, block, manner_of(first), setup_)
                     : Passage(std::move(rows)),
        first, end);
    return end;
  }

  /// A header is a paragraph of its own, so that it can be kept with the first row. False if the
  /// table has no rows to show.
  bool add_table(std::size_t b) {
    std::vector<Paragraph>& paragraphs = galley_.problem.paragraphs;
    const std::size_t first = paragraphs.size();
    for (TablePart& part : set_table_parts(workshop_, document_.blocks[b], setup_.column.width)) {
      Tile header = stacked(part.header);
      if (!part.header.empty()) add(Passage(std::move(part.header)), b, b + 1, false);
      if (header.height > setup_.column.height / 4.0) header = {};
      add(Passage(std::move(part.body), std::move(header)), b, b + 1);
    }
    for (std::size_t p = first; p + 1 < paragraphs.size(); ++p) {
      paragraphs[p].space_after = 0;
      paragraphs[p + 1].break_before = Break::none;
    }
    return paragraphs.size() > first;
  }

  void add(Passage passage, std::size_t first, std::size_t end, bool closes_block = true) {
    const std::vector<Block>& blocks = document_.blocks;
    Problem& problem = galley_.problem;
    Paragraph& paragraph = problem.paragraphs.emplace_back(passage.paragraph());
    if (paragraph.heading && !blocks[first].continues) {
      galley_.headings.insert(problem.paragraphs.size() - 1);
    }
    if (end < blocks.size() && !floated_[end] && leads_into(blocks[first], blocks[end]))
      paragraph.heading = true;
    if (first > 0) paragraph.break_before = blocks[first].break_before;
    if (end < blocks.size()) paragraph.space_after = space_between(blocks[end - 1], blocks[end]);
    const auto count = static_cast<std::int32_t>(paragraph.widths.size());
    for (; next_mark_ < marks_.size() && marks_[next_mark_].place.block < end; ++next_mark_) {
      const auto [block, offset] = marks_[next_mark_].place;
      const bool past_end = block + 1 == end && offset > blocks[block].text.utf8.size();
      if (past_end && !closes_block) break;
      const std::size_t word = block < first ? 0 : passage.word_at(offset);
      *marks_[next_mark_].word = words_ + (past_end ? count - 1 : static_cast<std::int32_t>(word));
    }
    words_ += count;
    galley_.blocks.push_back(first);
    if (setup_.for_drawing) galley_.passages.push_back(std::move(passage));
  }

  const Document& document_;
  Setup setup_;
  Galley galley_;
  Workshop workshop_;
  TextRuler ruler_;
  int top_level_ = 6;
  std::vector<std::size_t> side_floats_;  ///< their references, on the ruler
  std::vector<Place> references_;
  std::vector<bool> floated_;                   ///< for each block
  std::vector<std::size_t> paragraphs_before_;  ///< each block, and the end
  std::map<int, std::int32_t> target_words_;
  std::vector<Mark> marks_;  ///< in order
  std::size_t next_mark_ = 0;
  std::int32_t words_ = 0;
};

}  // namespace

Galley measure(const Document& document, const Setup& setup) {
  return GalleyMaker(document, setup).run();
}

}  // namespace flotilla::typeset
