#include "typeset/measure/figure.hpp"

#include <algorithm>
#include <cmath>

#include "corpora/paper_setup.hpp"
#include "typeset/measure/fixed_text.hpp"
#include "typeset/measure/picture.hpp"
#include "typeset/read/labels.hpp"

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
    Tile tile{.width = width};
    for (const PanelRow& row : rows_) {
      const double gaps = row.end - row.first - 1.0;
      const double gap = std::min(gutter, width / (2 * gaps + 1));
      const double scale = std::min(max_scale, (width - gap * gaps) / row.width);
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
  const bool wide =
      width >= 1.5 * column && shape >= 1.45 && 2 * column / shape <= 0.6 * max_height;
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

}  // namespace

SetFigure set_figure(const Workshop& workshop, const Figure& figure, const Setup& setup,
                     bool paired) {
  const Composer parts(workshop, figure, setup.column.width);
  const Length height = setup.column.height > 0 ? setup.column.height : tallest_figure;
  const double room = height - workshop.line;
  std::vector<Style> chosen = figure.styles;
  if (!setup.spans_columns) std::erase(chosen, Style::gap);

  const bool fitted = setup.fit_figures_to_columns;
  Frame frame = fitted ? column_frame(parts, setup, chosen, room)
                       : own_frame(parts, setup, widest_allowed(chosen, setup), room);
  if (!setup.spans_columns) std::erase(frame.styles, Style::gap);
  if (paired) frame = {setup.column.width / 2, gutter};
  Tile content = parts.compose(frame.width - frame.margin, room, fitted ? most_enlargement : 1);

  const double padding = (frame.margin > 0 && !paired ? 0.6 : 1) * workshop.line;
  const Length grid = setup.for_drawing ? workshop.line : 20;
  return {{.width = frame.width,
           .height = std::min(round_up(content.height + padding, grid), height),
           .styles = chosen.empty() ? frame.styles : chosen},
          std::move(content)};
}

Length least_line_width(const Setup& setup) {
  return setup.fit_figures_to_columns ? setup.column.width / 2 + 2 : setup.column.width / 3;
}

}  // namespace flotilla::typeset
