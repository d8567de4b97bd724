#include "typeset/measure/figure.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "corpora/paper_setup.hpp"
#include "typeset/measure/fixed_text.hpp"
#include "typeset/measure/picture.hpp"
#include "typeset/read/figures/labels.hpp"

namespace flotilla::typeset {
namespace {

constexpr double side_margin = 0.75 * em;
constexpr double gutter = 0.5 * em;
constexpr double above_caption = 0.35 * em;
constexpr double narrowest_caption = 8.0 * em;
/// Where the tallest figure sets the height of the columns.
constexpr Length tallest_figure = 45 * em;
constexpr double most_enlargement = 1.6;

/// With a label such as "Figure 3." in bold.
std::vector<Block> with_bold_label(std::vector<Block> caption) {
  if (caption.empty()) return caption;
  Text& text = caption.front().text;
  const std::optional<Mention> label = opening_label(text.utf8);
  if (!label || !reads_as_caption(text.utf8)) return caption;
  const std::size_t end =
      label->end + (text.utf8[label->end] == '.' || text.utf8[label->end] == ':');
  split_run_at(text, end);
  for (Run& run : text.runs) run.style.bold = run.style.bold || run.end <= end;
  return caption;
}

/// A figure's parts, ready to be drawn at any width.
class Composer {
 public:
  Composer(const Workshop& workshop, const Figure& figure, double column_width)
      : type_{{Family::sans}, 0.76, workshop.line * 39 / 50, colours::muted},
        caption_(workshop, with_bold_label(figure.caption), type_, false) {
    double widest = 0;
    for (const Panel& panel : figure.panels) {
      Tile picture = draw_picture(panel.picture, workshop.fonts);
      for (const Overlay& overlay : panel.overlays) {
        picture.drawing.add(draw_picture(overlay.picture, workshop.fonts).drawing,
                            {overlay.left * units_per_pixel, overlay.top * units_per_pixel});
      }
      widest = std::max(widest, picture.width);
      panels_.push_back({std::move(picture), {workshop, panel.caption, type_, false}});
    }
    const double given = figure.row_width * units_per_pixel;
    wrap(std::max(widest, given > 0 ? given : std::max(2 * column_width, 2 * widest)) + 1);
  }

  double own_width() const { return own_width_; }
  double own_height() const { return own_height_; }
  bool has_caption() const { return caption_.full_width() > 0; }
  double caption_height(double width) const { return stacked(caption_.lines(width)).height; }

  /// Exactly `width` wide, unless a caption is so long that all of it has to shrink.
  Tile compose(double width, double max_height, double max_scale) const {
    Tile caption = stacked(caption_.lines(width));
    const double caption_room = caption.height > 0 ? caption.height + above_caption : 0;
    const double room = std::max(max_height - caption_room, 0.4 * max_height);
    double scale = std::min(max_scale, room / own_height_);
    Tile pictures = compose_panels(width, scale);
    for (int attempt = 0; attempt < 4 && pictures.height > room + 1; ++attempt) {
      scale = std::min(scale, width / own_width_) * room / pictures.height;
      pictures = compose_panels(width, scale);
    }
    if (caption_room > 0) pictures.height += above_caption;
    Tile whole = stacked({std::move(pictures), std::move(caption)});
    const double shrink = std::min(1.0, max_height / whole.height);
    Tile tile{.width = width * shrink, .height = whole.height * shrink};
    tile.drawing.add(std::move(whole.drawing), {}, shrink);
    return tile;
  }

 private:
  struct SetPanel {
    Tile picture;
    FixedText caption;
  };
  struct PanelRow {
    std::size_t first = 0;
    std::size_t end = 0;
    double width = 0;  ///< without gutters
    double height = 0;
  };

  void wrap(double width) {
    for (std::size_t k = 0; k < panels_.size(); ++k) {
      const Tile& picture = panels_[k].picture;
      if (rows_.empty() || rows_.back().width + picture.width > width) rows_.push_back({k});
      PanelRow& row = rows_.back();
      row = {row.first, k + 1, row.width + picture.width, std::max(row.height, picture.height)};
    }
    for (const PanelRow& row : rows_) {
      own_width_ = std::max(own_width_, row.width + gutter * (row.end - row.first - 1));
      own_height_ += row.height;
    }
  }

  Tile compose_panels(double width, double max_scale) const {
    const auto gap_for = [&](double gaps) { return std::min(gutter, width / (2 * gaps + 1)); };
    // One scale for all the rows keeps equal pictures equal.
    double scale = max_scale;
    for (const PanelRow& row : rows_) {
      const double gaps = row.end - row.first - 1.0;
      scale = std::min(scale, (width - gap_for(gaps) * gaps) / row.width);
    }
    Tile tile{.width = width};
    for (const PanelRow& row : rows_) {
      const double gaps = row.end - row.first - 1.0;
      const double gap = gap_for(gaps);
      const double top = tile.height + (tile.height > 0 ? gutter : 0);
      const double foot = top + row.height * scale;
      double x = (width - row.width * scale - gap * gaps) / 2;
      tile.height = foot;
      for (std::size_t k = row.first; k < row.end; ++k) {
        const Tile& picture = panels_[k].picture;
        tile.drawing.add(picture.drawing, {x, foot - picture.height * scale}, scale);
        const bool alone = gaps == 0;
        Tile caption = stacked(panels_[k].caption.lines(alone ? width : picture.width * scale));
        if (caption.height > 0) {
          tile.height = std::max(tile.height, foot + above_caption + caption.height);
          tile.drawing.add(std::move(caption.drawing), {alone ? 0 : x, foot + above_caption});
        }
        x += picture.width * scale + gap;
      }
    }
    return tile;
  }

  Type type_;
  FixedText caption_;
  std::vector<SetPanel> panels_;
  std::vector<PanelRow> rows_;
  double own_width_ = 1;
  double own_height_ = 1;
};

bool has(const std::vector<Style>& styles, Style style) {
  return std::ranges::find(styles, style) != styles.end();
}

/// The widest that a float may be, if it is to fit a page in each of the author's styles.
Length widest_allowed(const std::vector<Style>& chosen, const Setup& setup) {
  const Column& column = setup.column;
  const bool beside_text = has(chosen, Style::left) || has(chosen, Style::right);
  if (beside_text && setup.for_drawing) return column.width / 2;
  const bool one_column =
      beside_text || !setup.spans_columns || (has(chosen, Style::column) && setup.for_drawing);
  return one_column ? column.width : 2 * column.width + column.gap;
}

struct Frame {
  Length width = 0;
  double margin = 0;
  std::vector<Style> styles;
};

Frame own_frame(const Composer& parts, const Setup& setup, Length widest, double max_height) {
  double width = parts.own_width() * std::min(1.0, max_height / parts.own_height());
  if (parts.has_caption()) width = std::max(width, narrowest_caption);
  const Length column = setup.column.width;
  while (width < column && parts.caption_height(width) > 0.6 * max_height) width *= 1.25;
  // A margin must not be what makes a float too wide for its column.
  const Length limit = std::min(widest, width <= column + gutter ? column : widest);
  Frame frame{std::min(round_up(width + side_margin, 10), limit)};
  frame.margin = frame.width == limit && limit >= column ? 0 : side_margin;
  frame.styles = corpora::paper_styles(frame.width, setup.column);
  if (frame.width > column && setup.page_columns == 2) frame.styles = {Style::gap};
  return frame;
}

Frame column_frame(const Composer& parts, const Setup& setup, const std::vector<Style>& chosen,
                   double max_height) {
  const Length column = setup.column.width;
  const Length widest = widest_allowed(chosen, setup);
  const double width = parts.own_width();
  const double shape = width / parts.own_height();
  const bool wide = width >= 1.5 * column && shape >= 1.45 &&
                    2 * column / shape <= (shape >= 2 ? 0.7 : 0.45) * max_height;
  if (widest > column && (wide || has(chosen, Style::gap))) return {widest, 0, {Style::gap}};

  const Length side = column * (width < 0.22 * column ? 36 : 47) / 100;
  const double picture_height = std::min(side - side_margin, width * most_enlargement) / shape;
  const double caption_height = parts.caption_height(side - side_margin);
  const bool narrow = width <= (shape < 1 ? 0.66 : 0.62) * column && column >= 20 * em &&
                      caption_height <= std::max(picture_height, 7.0 * em) &&
                      picture_height + caption_height <= max_height;
  if (widest < column || (narrow && chosen.empty())) {
    return {side, side_margin, {Style::left, Style::right}};
  }
  return {column, 0, {Style::column}};
}

double height_limit(const Setup& setup) {
  return setup.column.height > 0 ? setup.column.height : tallest_figure;
}

Float box_for(const Tile& content, const Frame& frame, const Workshop& workshop,
              const Setup& setup) {
  const double padding = (frame.margin > 0 ? 0.6 : 1) * workshop.line;
  const Length height = round_up(content.height + padding, setup.for_drawing ? workshop.line : 20);
  return {.width = frame.width,
          .height = std::min(height, static_cast<Length>(height_limit(setup))),
          .styles = frame.styles};
}

void mark_target(Tile& tile, int figure) {
  tile.drawing.targets.push_back({{0, 0, tile.width, tile.height}, figure});
}

/// The width that the author gave the picture, or 0.
double asked_width(const Wishes& wishes, const Setup& setup) {
  const double whole = wishes.spans && setup.spans_columns
                           ? 2 * setup.column.width + setup.column.gap
                           : setup.column.width;
  return wishes.share > 0 ? wishes.share * whole : wishes.width * units_per_pixel;
}

/// The styles that an author's `column-span` or `float` means.
std::vector<Style> asked_styles(const Wishes& wishes, const Composer& parts, const Setup& setup) {
  if (wishes.spans) return {Style::gap};
  const bool suits_a_side =
      asked_width(wishes, setup) > 0 || parts.own_width() < setup.column.width;
  return wishes.side && suits_a_side ? std::vector{*wishes.side} : std::vector<Style>{};
}

/// `usual`, made to hold a picture `width` wide.
Frame frame_for_width(const Frame& usual, double width, const std::vector<Style>& chosen,
                      const Setup& setup) {
  const Length column = setup.column.width;
  const bool beside_text = usual.margin > 0 && (!chosen.empty() || width < 0.47 * column);
  if (beside_text && width + side_margin < column) {
    const double wanted = std::max(width, narrowest_caption) + side_margin;
    return {std::min(round_up(wanted, 1), column), side_margin, usual.styles};
  }
  if (setup.spans_columns && (width > 1.1 * column || has(chosen, Style::gap))) {
    return {2 * column + setup.column.gap, 0, {Style::gap}};
  }
  return {column, 0, {Style::column}};
}

/// A figure that does not fit in its section must leave it, or leave a hole, unless it can be
/// smaller. Its caption keeps its size.
void add_other_sizes(SetFigure& set, const Composer& parts, const Frame& frame,
                     const Workshop& workshop, const Setup& setup) {
  const auto add = [&](const Frame& other, double max_height, Length lines_of_penalty) {
    Tile tile = parts.compose(other.width - other.margin, max_height, most_enlargement);
    const Float box = box_for(tile, other, workshop, setup);
    const bool is_narrower = other.width < frame.width;
    const Length last = set.box.sizes.empty() ? set.box.height : set.box.sizes.back().height;
    if (!is_narrower && (box.height >= last || tile.width < other.width - other.margin - 1)) return;
    set.box.sizes.push_back({box.width, box.height, lines_of_penalty * workshop.line,
                             is_narrower ? std::optional(Style::column) : std::nullopt});
    mark_target(tile, set.figures[0]);
    set.other_sizes.push_back(std::move(tile));
  };
  if (frame.width > setup.column.width) {
    // At this size it could stand anywhere, which an author's `t` or `b` forbids.
    if (set.wishes->place != ColumnPlace::any) return;
    add({setup.column.width, 0, {Style::column}}, set.content.height, 30);
  } else if (frame.margin == 0 && set.content.height >= 6 * workshop.line) {
    const double caption = parts.caption_height(frame.width);
    add(frame, caption + 0.85 * (set.content.height - caption), 12);
    add(frame, caption + 0.7 * (set.content.height - caption), 30);
  }
}

/// The figures share the width by their shapes, so that their pictures are about as tall.
Tile gallery_row(const Workshop& workshop, std::span<const int> numbers, double width,
                 double max_height) {
  std::vector<Composer> figures;
  std::vector<double> shares;
  for (const int number : numbers) {
    const Composer& parts =
        figures.emplace_back(workshop, workshop.document.figures[number], width);
    shares.push_back(std::clamp(parts.own_width() / parts.own_height(), 0.8, 1.8));
  }
  const double unit =
      (width - gutter * (numbers.size() - 1)) / std::accumulate(shares.begin(), shares.end(), 0.0);
  Tile row{.width = width};
  double x = 0;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    const double cell_width = shares[k] * unit;
    const double caption = figures[k].caption_height(cell_width) + above_caption;
    const double height = std::min(max_height, std::max(1.2 * unit, caption) + caption);
    Tile cell = figures[k].compose(cell_width, height, 1.25 * most_enlargement);
    mark_target(cell, numbers[k]);
    row.height = std::max(row.height, cell.height);
    const double left = workshop.document.right_to_left ? width - x - cell_width : x;
    row.drawing.add(std::move(cell.drawing), {left, 0});
    x += cell_width + gutter;
  }
  return row;
}

}  // namespace

SetFigure set_figure(const Workshop& workshop, int number, const Setup& setup, bool may_be_narrow) {
  const Figure& figure = workshop.document.figures[number];
  const Composer parts(workshop, figure, setup.column.width);
  const double room = height_limit(setup) - workshop.line;
  std::vector<Style> chosen = figure.styles;
  if (setup.placement && chosen.empty()) chosen = asked_styles(figure.wishes, parts, setup);
  if (!setup.spans_columns) std::erase(chosen, Style::gap);

  const bool fitted = setup.fit_figures_to_columns;
  Frame frame = fitted ? column_frame(parts, setup, chosen, room)
                       : own_frame(parts, setup, widest_allowed(chosen, setup), room);
  if (!setup.spans_columns) std::erase(frame.styles, Style::gap);
  if (!chosen.empty()) frame.styles = chosen;
  if (!may_be_narrow) frame = {setup.column.width, 0, {Style::column}};
  const double enlargement = may_be_narrow ? most_enlargement : 1.2;
  const double width = setup.placement ? asked_width(figure.wishes, setup) : 0;
  if (width > 0) frame = frame_for_width(frame, width, chosen, setup);
  const double most_scale = width > 0 ? width / parts.own_width() : fitted ? enlargement : 1;
  Tile content = parts.compose(frame.width - frame.margin, room, most_scale);
  mark_target(content, number);
  Float box = box_for(content, frame, workshop, setup);
  SetFigure set{std::move(box), std::move(content), {number}, figure.reference, &figure.wishes};
  if (setup.placement && !setup.roam && width == 0 && !has(chosen, Style::gap)) {
    add_other_sizes(set, parts, frame, workshop, setup);
  }
  return set;
}

SetFigure set_gallery(const Workshop& workshop, std::span<const int> numbers, const Setup& setup) {
  const Column& column = setup.column;
  const bool spans = setup.spans_columns && numbers.size() >= 8;
  const Frame frame = spans ? Frame{2 * column.width + column.gap, 0, {Style::gap}}
                            : Frame{column.width, 0, {Style::column}};
  const std::size_t across = spans ? 4 : 2;
  const double room = height_limit(setup) - workshop.line;
  SetFigure set{.content = {.width = 1.0 * frame.width},
                .reference = workshop.document.figures[numbers[0]].reference,
                .wishes = &workshop.document.figures[numbers[0]].wishes};
  while (numbers.size() >= across) {
    // A last one that would be left over joins the row before it.
    const bool one_over = numbers.size() == across + 1 && (spans || column.width >= 30 * em);
    const std::span<const int> taken = numbers.first(across + (one_over ? 1 : 0));
    Tile row = gallery_row(workshop, taken, frame.width, room);
    const double top = set.figures.empty() ? 0 : set.content.height + 1.5 * gutter;
    if (top > 0 && top + row.height > 0.7 * room) break;
    set.content.drawing.add(std::move(row.drawing), {0, top});
    set.content.height = top + row.height;
    set.figures.insert(set.figures.end(), taken.begin(), taken.end());
    numbers = numbers.subspan(taken.size());
  }
  set.box = box_for(set.content, frame, workshop, setup);
  return set;
}

Length least_line_width(const Setup& setup) {
  return setup.fit_figures_to_columns ? setup.column.width / 2 + 2 : setup.column.width / 3;
}

}  // namespace flotilla::typeset
