#include "latex/plan/columns.hpp"

#include <algorithm>
#include <optional>

namespace flotilla::latex {
namespace {

/// Enough for the last line's depth, which a note needs, and less than any line.
constexpr Scaled most_slack = 6 * point;

/// Adds up boxes and glue as TeX's page builder does.
class PageTotal {
 public:
  explicit PageTotal(const Galley& galley) : galley_(galley) {}

  /// Dropped at the column's top, and left behind at its foot.
  void add_glue(const Glue& glue) {
    pending_ = {pending_.natural + glue.natural, pending_.shrink + glue.shrink};
  }

  void add_box(Scaled height, const Glue& body, Scaled depth) {
    if (is_empty_) {
      total_.natural = std::max(height, galley_.top_skip);
    } else {
      total_ = {total_.natural + depth_ + pending_.natural + height,
                total_.shrink + pending_.shrink};
    }
    total_ = {total_.natural + body.natural, total_.shrink + body.shrink};
    depth_ = depth;
    pending_ = {};
    is_empty_ = false;
  }

  [[nodiscard]] Glue ending_with(const Glue& kept) const {
    if (kept.natural != 0)
      return {total_.natural + depth_ + kept.natural, total_.shrink + kept.shrink};
    return {total_.natural + std::max<Scaled>(0, depth_ - galley_.max_depth), total_.shrink};
  }
  [[nodiscard]] Scaled depth() const { return std::min(depth_, galley_.max_depth); }

 private:
  const Galley& galley_;
  Glue total_;
  Glue pending_;
  Scaled depth_ = 0;
  bool is_empty_ = true;
};

class ColumnMaker {
 public:
  ColumnMaker(const Galley& galley, const Arrangement& arrangement)
      : galley_(galley), rules_(galley.rules), arrangement_(arrangement) {}

  std::vector<PlannedColumn> make(const Posed& posed, const Layout& layout) && {
    const int offset = posed.chunks_before * galley_.columns;
    std::vector<std::optional<Length>> text_tops;
    for (const PlacedLine& line : std::span(layout.lines).subspan(posed.chunks_before)) {
      const int chunk = line.first_word / words_in_a_chunk - posed.chunks_before;
      if (chunk >= std::ssize(galley_.chunks)) break;
      PlannedColumn& column = column_at(line.column - offset);
      text_tops.resize(columns_.size());
      if (!text_tops.back()) {
        text_tops.back() = line.top;
        column.first_chunk = chunk;
      }
      column.end_chunk = chunk + 1;
      column.kind = ColumnKind::full;
    }
    for (std::size_t unit = 0; unit < arrangement_.units.size(); ++unit) {
      const PlacedFloat& placed = layout.floats[unit + posed.floats_before];
      const auto index = static_cast<std::size_t>(placed.column - offset);
      const bool is_under_text =
          index < text_tops.size() && text_tops[index] < placed.top && text_tops[index].has_value();
      const ColumnPlace place = posed.problem.floats[unit + posed.floats_before].place;
      add_unit(unit, placed, column_at(placed.column - offset),
               is_under_text || place == ColumnPlace::bottom);
    }
    for (std::size_t first = 0; first < columns_.size(); first += galley_.columns)
      settle_page(first);
    number_empty_columns();

    for (std::size_t index = 0; index < columns_.size(); ++index) {
      if (columns_[index].has_text()) measure_text(index);
    }
    if (galley_.hand_over) hand_over(*galley_.hand_over);
    return std::move(columns_);
  }

 private:
  PlannedColumn& column_at(int index) {
    if (index >= std::ssize(columns_)) columns_.resize(index + 1);
    return columns_[index];
  }

  void add_unit(std::size_t unit, const PlacedFloat& placed, PlannedColumn& column,
                bool is_at_bottom) const {
    for (const std::size_t index : arrangement_.units[unit].floats) {
      Area area = is_at_bottom ? Area::bottom : Area::top;
      if (galley_.floats[index].is_wide) area = is_at_bottom ? Area::wide_bottom : Area::wide_top;
      if (arrangement_.units[unit].mode == Unit::Mode::here) {
        area = Area::here;
        column.kind = ColumnKind::full;
      }
      column.floats.push_back({index, unit, area, in_tex(placed.top)});
    }
  }

  void number_empty_columns() {
    int chunks = 0;
    for (PlannedColumn& column : columns_) {
      if (column.end_chunk == 0) column.first_chunk = column.end_chunk = chunks;
      chunks = column.end_chunk;
    }
  }

  [[nodiscard]] Scaled height_of(const PlannedColumn& column, Area area) const {
    const bool is_wide = area == Area::wide_top || area == Area::wide_bottom;
    Scaled gap = gap_from_text(rules_, is_wide, arrangement_.squeeze);
    Scaled height = 0;
    for (const PlannedFloat& each : column.floats) {
      if (each.area != area) continue;
      height += galley_.floats[each.index].height + gap;
      gap = (is_wide ? rules_.wide_between : rules_.between).natural;
    }
    return height;
  }

  void settle_page(std::size_t first) {
    const auto is_wide = [&](const PlannedFloat& each) {
      return galley_.floats[each.index].is_wide;
    };
    if (std::ranges::any_of(columns_[first].floats, is_wide) && first + 1 == columns_.size() &&
        !columns_[first].has_text())
      column_at(static_cast<int>(first) + 1);
    const auto page = std::span(columns_).subspan(
        first, std::min<std::size_t>(galley_.columns, columns_.size() - first));
    const auto is_all_wide = [&](const PlannedColumn& column) {
      return !column.has_text() && std::ranges::all_of(column.floats, is_wide);
    };
    if (page.size() == 2 && !page[0].floats.empty() && std::ranges::all_of(page, is_all_wide)) {
      page[0].kind = ColumnKind::page;
      page[1].kind = ColumnKind::covered;
      for (PlannedFloat& each : page[0].floats) each.area = Area::page;
    }
    const Scaled height = galley_.height - (first == 0 ? galley_.title : 0) -
                          height_of(page[0], Area::wide_top) -
                          height_of(page[0], Area::wide_bottom);
    for (PlannedColumn& column : page) {
      for (PlannedFloat& each : column.floats) {
        if (!column.has_text() && !is_wide(each)) each.area = Area::page;
      }
      column.height = height;
      column.room = height - height_of(column, Area::top) - height_of(column, Area::bottom);
    }
  }

  /// The floats that stand in the column's text before the chunk.
  [[nodiscard]] std::vector<const GalleyFloat*> here_floats(const PlannedColumn& column,
                                                            int chunk) const {
    std::vector<const GalleyFloat*> found;
    for (const PlannedFloat& each : column.floats) {
      if (each.area == Area::here && galley_.floats[each.index].source == chunk)
        found.push_back(&galley_.floats[each.index]);
    }
    return found;
  }

  void measure_text(std::size_t index) {
    PlannedColumn& column = columns_[index];
    PageTotal total(galley_);
    Scaled notes = 0;
    Scaled enlargement = 0;
    Gap last_gap;
    for (int at = column.first_chunk; at <= column.end_chunk; ++at) {
      last_gap =
          at < std::ssize(galley_.chunks) ? galley_.chunks[at].before : Gap{.is_forced = true};
      Glue rest = last_gap.whole;
      for (const GalleyFloat* each : here_floats(column, at)) {
        const Scaled lead = std::clamp<Scaled>(each->lead, 0, std::max<Scaled>(rest.natural, 0));
        rest.natural -= lead;
        total.add_glue({lead + rules_.in_text.natural, rules_.in_text.shrink});
        total.add_box(each->height, {}, 0);
        total.add_glue({rules_.in_text.natural - each->skip_back, rules_.in_text.shrink});
        last_gap.kept = {};
      }
      if (at == column.end_chunk) break;
      const Chunk& chunk = galley_.chunks[at];
      total.add_glue(rest);
      total.add_box(chunk.height, chunk.body, chunk.depth);
      notes += chunk.notes;
      enlargement += chunk.enlargement;
    }
    column.text = total.ending_with(last_gap.is_forced ? Glue{} : last_gap.kept);
    if (notes > 0) column.text.natural += notes + galley_.note_gap;
    const bool has_bottom =
        std::ranges::count(column.floats, Area::bottom, &PlannedFloat::area) > 0;
    const Scaled depth = notes > 0 || has_bottom ? total.depth() : 0;
    const Scaled shrink_left =
        gap_from_text(rules_, false, arrangement_.squeeze) - gap_from_text(rules_, false, 1);
    column.overflow = column.text.natural + depth - column.text.shrink - column.room - enlargement -
                      (has_bottom ? shrink_left : 0);
    end_column(index, last_gap.is_forced, enlargement);
  }

  void end_column(std::size_t index, bool is_forced, Scaled enlargement) {
    PlannedColumn& column = columns_[index];
    const auto has_more_here = [&](const PlannedColumn& later) {
      return !here_floats(later, column.end_chunk).empty();
    };
    const bool float_follows =
        std::ranges::any_of(std::span(columns_).subspan(index + 1), has_more_here);
    if (is_forced && !float_follows) {
      column.kind = ColumnKind::open;
      column.goal = column.room;
      return;
    }
    Scaled slack = most_slack;
    if (!float_follows) {
      const Chunk& next = galley_.chunks[column.end_chunk];
      const Scaled advance = next.before.whole.natural - next.before.kept.natural + next.height +
                             next.body.natural - next.before.whole.shrink - next.body.shrink;
      slack = std::clamp<Scaled>(advance * 2 / 3, point / 10, most_slack);
    }
    // Under that, LaTeX takes the column to have no room for text.
    column.goal =
        std::max(column.text.natural + slack - enlargement, galley_.line * 3 / 2 + point / 10);
    if (column.room - column.text.natural > most_stretched_lines * galley_.line)
      column.kind = ColumnKind::cut_short;
  }

  void hand_over(int chunk) {
    auto last = columns_.end() - 1;
    for (; last->floats.empty() && last->first_chunk >= chunk; --last)
      last->kind = ColumnKind::unplanned;
    if (!last->has_text()) return;
    last->kind = ColumnKind::open;
    last->goal = last->room;
  }

  const Galley& galley_;
  const FloatRules& rules_;
  const Arrangement& arrangement_;
  std::vector<PlannedColumn> columns_;
};

}  // namespace

std::vector<PlannedColumn> columns_of(const Galley& galley, const Arrangement& arrangement,
                                      const Posed& posed, const Layout& layout) {
  return ColumnMaker(galley, arrangement).make(posed, layout);
}

}  // namespace flotilla::latex
