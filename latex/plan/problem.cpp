#include "latex/plan/problem.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <span>

namespace flotilla::latex {
namespace {

constexpr Length column_width = 100;
constexpr Length column_gap = 4;

/// A line may be nearer to the one before than \topskip, and the model has no negative space. So
/// every word and the column are this much lower, and every space higher.
constexpr Scaled lowering = 4 * point;
/// The last line's depth counts only above a note.
constexpr Scaled usual_depth = 5 * point / 2;
/// LaTeX gives up on a column that has less room for text.
constexpr int least_lines = 3;

/// The prices are in column heights of distance.
constexpr Length hole = 100;
constexpr Length late_note = 200;
constexpr Length discouraged_break = 1;
constexpr Length much_discouraged_break = 6;

constexpr int discouraging_penalty = 150;  ///< LaTeX's for a widow or an orphan
constexpr int much_discouraging_penalty = 1000;

double share(double fraction, Scaled length) { return fraction * static_cast<double>(length); }

class Poser {
 public:
  Poser(const Galley& galley, const Arrangement& arrangement)
      : galley_(galley),
        arrangement_(arrangement),
        height_(in_model(galley.height - lowering) + 1),
        size_(static_cast<int>(galley.chunks.size())) {}

  Posed pose(const std::vector<int>& anchors, const Wishes& wishes, bool starts_on_left) && {
    Problem& problem = posed_.problem;
    problem.column = {column_width, height_, column_gap};
    problem.min_line_width = column_width;
    problem.rules = {
        .short_column_lines = short_column_lines(),
        .stranded_heading_penalty = price(discouraged_break),
        .page_columns = galley_.columns,
        .facing_pages = wishes.counts_spreads,
        .blank_penalty = blank_price,
        .note_gap = std::clamp(in_model(galley_.note_gap + usual_depth), 0, height_ / 2),
        .late_note_penalty = price(late_note),
        .hole_height = static_cast<Length>(Cost{height_} * wishes.blank_percent / 100),
        .hole_penalty = price(hole),
        .flush_spans = true};
    if (wishes.counts_spreads && starts_on_left && galley_.title == 0) {
      problem.paragraphs.push_back(chunk_of(height_));
      posed_.chunks_before = 1;
    }
    add_text();
    for (const std::size_t tie : arrangement_.kept_ties) keep_together(galley_.ties[tie]);
    if (arrangement_.is_loose && !galley_.hand_over) add_filler();
    if (galley_.title > 0) {
      problem.floats.push_back(box_of(true, in_model(galley_.title) + 1, 0));
      problem.floats.back().latest = 0;
      posed_.floats_before = 1;
    }
    // The model's references must be in its floats' order. They only settle ties, since the pages
    // are priced by sections.
    std::vector<int> references;
    references.reserve(arrangement_.units.size());
    for (const Unit& unit : arrangement_.units) references.push_back(anchors[unit.floats.front()]);
    std::ranges::sort(references);
    for (std::size_t index = 0; index < references.size(); ++index)
      add_unit(arrangement_.units[index], references[index], anchors);
    narrow_ranges();
    return std::move(posed_);
  }

 private:
  [[nodiscard]] Length price(Length heights) const {
    return static_cast<Length>(std::min<Cost>(Cost{heights} * height_, limits::length));
  }

  [[nodiscard]] Scaled squeezed(const Glue& glue) const {
    return latex::squeezed(glue, arrangement_.squeeze);
  }

  /// Positions are rounded, and not heights, so that errors do not add up down a column.
  void add_text() {
    std::vector<Paragraph>& paragraphs = posed_.problem.paragraphs;
    Scaled baseline = 0;
    Length bottom = 0;
    for (int index = 0; index < size_; ++index) {
      const Chunk& chunk = galley_.chunks[index];
      const Gap after = index + 1 < size_ ? galley_.chunks[index + 1].before : Gap{};
      baseline += (index > 0 ? galley_.chunks[index - 1].depth + squeezed(chunk.before.whole) : 0) +
                  chunk.height;
      const Scaled top = baseline - std::max(chunk.height, galley_.top_skip) + lowering;
      if (arrangement_.paddings.contains(index)) baseline += arrangement_.paddings.at(index);
      baseline += squeezed(chunk.body);
      const Scaled below = after.kept.natural > 0 && !after.is_forced
                               ? chunk.depth + squeezed(after.kept)
                               : std::max<Scaled>(0, chunk.depth - galley_.max_depth);
      if (index == 0 || chunk.before.is_forced) bottom = in_model(top);
      const Length space = std::max(0, in_model(top) - bottom);
      if (index > 0) paragraphs.back().space_after = std::min(space, height_);
      const Length height = std::max(1, in_model(baseline + below) - bottom - space);
      bottom += space + height;
      // The next word's top is measured from here, so the sum stays small.
      baseline -= in_tex(bottom);
      bottom = 0;
      add_word(index, chunk.fills_column ? height_ : height, after);
    }
  }

  void add_word(int index, Length height, const Gap& after) {
    const Chunk& chunk = galley_.chunks[index];
    Paragraph& paragraph =
        posed_.problem.paragraphs.emplace_back(chunk_of(std::min(height, height_)));
    if (chunk.before.is_forced) paragraph.break_before = Break::column;
    if (index == 0) paragraph.break_before = posed_.chunks_before > 0 ? Break::page : Break::none;
    const int penalty = after.is_forced ? 0 : after.penalty.value_or(0);
    paragraph.heading = penalty >= discouraging_penalty;
    if (penalty >= much_discouraging_penalty)
      paragraph.keep_with_next = price(much_discouraged_break);
    if (in_model(chunk.notes) > 0)
      posed_.problem.notes.push_back({word(index), {std::min(in_model(chunk.notes), height_)}});
  }

  /// The model has a price for a column's end there, but none for a page's.
  void keep_together(const Tie& tie) {
    for (int chunk = tie.first; chunk < tie.last; ++chunk) {
      Length& kept = posed_.problem.paragraphs[chunk + posed_.chunks_before].keep_with_next;
      kept = std::max(kept, price(page_turn_price) / arrangement_.thrift);
    }
  }

  void add_filler() {
    constexpr int pages = 2;
    constexpr int lines_in_a_column = 24;
    std::vector<Paragraph>& paragraphs = posed_.problem.paragraphs;
    paragraphs.insert(paragraphs.end(), std::size_t{pages} * galley_.columns * lines_in_a_column,
                      chunk_of(std::max(1, height_ / lines_in_a_column)));
  }

  static Paragraph chunk_of(Length height) {
    return {.height = height, .widths = std::vector<Length>(words_in_a_chunk, 1)};
  }

  /// Enough to end a column an eighth short, or more before a tall chunk. Twice that is quick to
  /// search only where a sketch holds the floats.
  [[nodiscard]] int short_column_lines() const {
    const Scaled word = std::max(galley_.top_skip - lowering, point);
    const bool is_sketched = std::ranges::any_of(arrangement_.units, &Unit::is_sketched);
    const Scaled blank = galley_.height / (is_sketched ? 4 : 8);
    return static_cast<int>(std::min<Scaled>(blank / word, limits::alternatives));
  }

  [[nodiscard]] int word(int chunk) const {
    return words_in_a_chunk * (chunk + posed_.chunks_before);
  }

  [[nodiscard]] Float box_of(bool is_wide, Length height, int anchor) const {
    return {.width = is_wide ? 2 * column_width + column_gap : column_width,
            .height = std::clamp(height, 1, height_),
            .ref = word(anchor),
            .styles = {is_wide ? Style::gap : Style::column},
            .place = ColumnPlace::top};
  }

  void add_unit(const Unit& unit, int reference, const std::vector<int>& anchors) {
    const GalleyFloat& first = galley_.floats[unit.floats.front()];
    Float box = box_of(first.is_wide, height_, reference);
    if (unit.mode == Unit::Mode::edge) shape_for_edges(unit, first, box);

    int earliest = std::max(unit.earliest, box.height == height_ ? 1 : 0);
    std::optional<int> latest = unit.latest;
    for (const std::size_t index : unit.floats) {
      const GalleyFloat& each = galley_.floats[index];
      earliest = std::max(earliest, each.earliest);
      if (each.latest) latest = std::min(latest.value_or(size_), *each.latest);
    }
    if (unit.mode == Unit::Mode::here) {
      box = box_of(false, height_in_text(galley_, first, arrangement_.squeeze), reference);
      box.place = ColumnPlace::any;
      latest = earliest = after_here_ = first.source;
      ++after_here_;
    } else {
      // LaTeX would put it above a float that stands in the text, and not under it.
      earliest = std::min(std::max(earliest, after_here_), latest.value_or(size_));
    }
    const int anchor = anchors[unit.floats.front()];
    const bool matters = unit.mode != Unit::Mode::sheet && !unit.is_given_up &&
                         (is_cited_at(first, anchor) || first.is_pinned);
    box.section_end = box.section_start = word(anchor) + 1;
    box.section_penalty =
        price(matters ? page_turn_price : lesser_page_turn_price) / arrangement_.thrift;
    box.earliest = word(earliest);
    if (latest) box.latest = word(*latest);
    posed_.problem.floats.push_back(std::move(box));
  }

  /// No good layout has a float much text away from where it is wanted, and the search is the
  /// quicker for not trying. The ranges that the floats have already stay possible.
  void narrow_ranges() {
    const auto floats = std::span(posed_.problem.floats).subspan(posed_.floats_before);
    const int pages = galley_.chunks.back().page - galley_.first_page + 1;
    const int page = std::max<int>(size_ / std::max(pages, 1), galley_.columns * galley_.height /
                                                                   std::max(galley_.line, point));
    const int reach = words_in_a_chunk * page * (arrangement_.is_loose ? 3 : 1);
    int latest = word(size_);
    for (Float& box : floats | std::views::reverse) {
      latest = std::min({latest, box.latest.value_or(latest), box.section_start});
      box.earliest = std::max(box.earliest, latest - reach);
    }
    int earliest = 0;
    for (Float& box : floats) {
      earliest = std::max({earliest, box.earliest, box.section_start});
      if (earliest + reach < box.latest.value_or(word(size_))) box.latest = earliest + reach;
    }
  }

  /// It keeps the column's whole height if it can stand at neither.
  void shape_for_edges(const Unit& unit, const GalleyFloat& each, Float& box) const {
    const bool at_top = may_stand_at_top(galley_, each);
    const bool at_bottom = may_stand_at_bottom(galley_, each) && !(unit.avoids_bottom && at_top);
    if (!at_top && !at_bottom) return;
    box.height = std::clamp(height_at_edge(galley_, each, arrangement_.squeeze, unit.is_stacked), 1,
                            height_);
    box.place = !at_bottom ? ColumnPlace::top : (at_top ? ColumnPlace::edge : ColumnPlace::bottom);
    // Rule 26 counts from the page's top, so it is stricter than LaTeX under a wide float.
    const bool is_exempt = unit.is_sketched && !each.is_wide;
    const Scaled room = is_exempt ? galley_.height : room_at_top(galley_, each);
    if (at_top)
      box.top_limit = std::max(0, in_model(std::min(room, unit.top_limit.value_or(room))));
    if (may_share_sheet(galley_, unit.floats)) {
      const Cost unused = Cost{height_ - box.height} * blank_price / 2;
      box.sizes.push_back(
          {box.width, height_, static_cast<Length>(std::min<Cost>(unused, limits::length))});
    }
  }

  const Galley& galley_;
  const Arrangement& arrangement_;
  Length height_;
  int size_;
  int after_here_ = 0;
  Posed posed_;
};

}  // namespace

Length in_model(Scaled length) {
  const Scaled hundredths = std::llround(static_cast<double>(length) * 100 / point);
  return static_cast<Length>(std::clamp<Scaled>(hundredths, -limits::length, limits::length));
}

Scaled in_tex(Length length) { return Scaled{length} * point / 100; }

bool is_cited_at(const GalleyFloat& each, int anchor) {
  return each.is_first_cited_here && each.references.front() == anchor;
}

Scaled squeezed(const Glue& glue, double squeeze) {
  return glue.natural - std::llround(share(squeeze, glue.shrink));
}

Scaled gap_from_text(const FloatRules& rules, bool is_wide, double squeeze) {
  // The gap by a wide float is outside the columns, so it cannot shrink with the text of one.
  return is_wide ? rules.wide_from_text.natural : squeezed(rules.from_text, squeeze);
}

Length height_in_text(const Galley& galley, const GalleyFloat& each, double squeeze) {
  return in_model(each.height + 2 * squeezed(galley.rules.in_text, squeeze) - each.skip_back) + 1;
}

Length height_at_edge(const Galley& galley, const GalleyFloat& each, double squeeze,
                      bool is_stacked) {
  const FloatRules& rules = galley.rules;
  const Scaled gap = is_stacked ? (each.is_wide ? rules.wide_between : rules.between).natural
                                : gap_from_text(rules, each.is_wide, squeeze);
  return in_model(each.height + gap) + 1;
}

Scaled room_at_top(const Galley& galley, const GalleyFloat& each) {
  const FloatRules& rules = galley.rules;
  const Glue gap = each.is_wide ? rules.wide_from_text : rules.from_text;
  const Scaled most = galley.height - least_lines * galley.line - gap.natural - each.height;
  if (each.specifier.ignores_quotas) return most;
  if ((each.is_wide ? rules.wide_number : std::min(rules.top_number, rules.total_number)) <= 0)
    return -1;
  const double quota =
      each.is_wide
          ? share(rules.wide_fraction, galley.height)
          : std::min(share(rules.top_fraction, galley.height),
                     share(1 - rules.text_fraction, galley.height) - share(1, gap.natural));
  return std::min(most, static_cast<Scaled>(quota) - each.height);
}

bool may_stand_at_top(const Galley& galley, const GalleyFloat& each) {
  return each.specifier.top && room_at_top(galley, each) >= 0;
}

bool may_stand_at_bottom(const Galley& galley, const GalleyFloat& each) {
  const FloatRules& rules = galley.rules;
  if (!each.specifier.bottom) return false;
  // Such a float stands under both columns, so it is tried only if it may not stand above them.
  if (each.is_wide && (!rules.has_wide_bottom || each.specifier.top)) return false;
  const Scaled taken = each.height + rules.from_text.natural;
  if (taken > galley.height - least_lines * galley.line) return false;
  if (each.specifier.ignores_quotas) return true;
  if (each.is_wide) return share(1, each.height) < share(rules.wide_fraction, galley.height);
  return std::min(rules.bottom_number, rules.total_number) > 0 &&
         share(1, each.height) < share(rules.bottom_fraction, galley.height) &&
         share(1, taken) < share(1 - rules.text_fraction, galley.height);
}

Posed pose(const Galley& galley, const Arrangement& arrangement, const std::vector<int>& anchors,
           const Wishes& wishes, bool starts_on_left) {
  return Poser(galley, arrangement).pose(anchors, wishes, starts_on_left);
}

}  // namespace flotilla::latex
