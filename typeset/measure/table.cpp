#include "typeset/measure/table.hpp"

#include <algorithm>
#include <numeric>

#include "typeset/measure/fixed_text.hpp"

namespace flotilla::typeset {
namespace {

constexpr double padding = 0.3 * em;
constexpr double smallest_scale = 0.66;
constexpr double hairline = 0.04 * em;
/// Longer words, such as web addresses, are cut so as not to widen their column.
constexpr double longest_whole_word = 7.0 * em;
constexpr double narrowest_for_prose = 6.0 * em;

struct GridCell {
  FixedText text;
  std::size_t column = 0;
  std::size_t end_column = 0;
  bool header = false;
};

struct Widths {
  double least = 2 * padding;
  double full = 2 * padding;
};

double total(const std::vector<Widths>& columns, std::size_t from, std::size_t to,
             double Widths::* which) {
  double sum = 0;
  for (std::size_t c = from; c < to; ++c) sum += columns[c].*which;
  return sum;
}

class TableSetter {
 public:
  TableSetter(const Workshop& workshop, const Block& table, double width)
      : step_(workshop.line / 4), width_(width), mirrored_(workshop.runs_right_to_left(table)) {
    place_cells(workshop, table);
    measure_columns();
  }

  std::vector<TablePart> run() {
    std::vector<TablePart> parts;
    for (std::size_t from = 0, to = 0; from < columns_.size(); from = to) {
      double least = columns_[to++].least;
      while (to < columns_.size() && (least += columns_[to].least) * smallest_scale <= width_) ++to;
      share_width(from, to);
      header_tiles_ = 0;
      for (const auto& row : rows_) set_row(row, from, to);
      if (tiles_.empty()) continue;
      add_rule(tiles_.back(), tiles_.back().height - hairline, colours::muted);
      if (parts.empty()) add_rule(tiles_.front(), 0, colours::muted);
      const auto body = tiles_.begin() + (header_tiles_ < tiles_.size() ? header_tiles_ : 0);
      parts.push_back({{tiles_.begin(), body}, {body, tiles_.end()}});
      tiles_.clear();
    }
    return parts;
  }

  bool is_squeezed() const {
    const auto all = [&](double Widths::* which) {
      return total(columns_, 0, columns_.size(), which);
    };
    const bool is_narrow = width_ < narrowest_for_prose * columns_.size();
    return all(&Widths::least) > 1.15 * width_ || (is_narrow && all(&Widths::full) > 2.5 * width_);
  }

 private:
  void place_cells(const Workshop& workshop, const Block& table) {
    const Type type{{Family::sans}, 0.74, 3 * step_};
    std::vector<std::size_t> taken_until;  // for each column, the row at which it is free again
    for (const Row& row : table.rows) {
      const std::size_t r = rows_.size();
      rows_.emplace_back();
      std::size_t column = 0;
      for (const Cell& cell : row) {
        while (column < taken_until.size() && taken_until[column] > r) ++column;
        const std::size_t end = column + cell.columns;
        taken_until.resize(std::max(taken_until.size(), end));
        std::fill(taken_until.begin() + column, taken_until.begin() + end, r + cell.rows);
        rows_.back().push_back({{workshop, cell.blocks, type, true}, column, end, cell.header});
        columns_.resize(std::max(columns_.size(), column + 1));
        column = end;
      }
    }
  }

  /// Cells that span columns come second, and share out only what those still lack.
  void measure_columns() {
    for (const bool spanning : {false, true}) {
      for (auto& row : rows_) {
        for (GridCell& cell : row) {
          cell.end_column = std::min(cell.end_column, columns_.size());
          if ((cell.end_column > cell.column + 1) != spanning) continue;
          widen(cell, &Widths::least, std::min(cell.text.least_width(), longest_whole_word));
          widen(cell, &Widths::full, std::min(cell.text.full_width(), 1.5 * width_));
        }
      }
    }
    for (Widths& column : columns_) column.full = std::max(column.full, column.least);
  }

  void widen(const GridCell& cell, double Widths::* which, double text_width) {
    const double has = total(columns_, cell.column, cell.end_column, which);
    const double factor = std::max(1.0, (text_width + 2 * padding) / has);
    for (std::size_t c = cell.column; c < cell.end_column; ++c) columns_[c].*which *= factor;
  }

  /// Sets `scale_` and `edges_`, which are before scaling.
  void share_width(std::size_t from, std::size_t to) {
    const double least = total(columns_, from, to, &Widths::least);
    const double full = total(columns_, from, to, &Widths::full);
    scale_ = std::clamp(width_ / least, smallest_scale, 1.0);
    const double room = width_ / scale_;
    edges_ = {0};
    for (std::size_t c = from; c < to; ++c) {
      const auto [own_least, own_full] = columns_[c];
      double width = own_full * room / full;
      if (room <= least) {
        width = own_least * room / least;
      } else if (room < full) {
        width = own_least + (own_full - own_least) * (room - least) / (full - least);
      }
      edges_.push_back(edges_.back() + width);
    }
  }

  void add_rule(Tile& tile, double y, Colour colour) const {
    const double middle = y + hairline / 2;
    tile.drawing.strokes.push_back({{{0, middle}, {width_, middle}}, hairline, colour});
  }

  struct SetCell {
    std::vector<Tile> lines;
    double left = 0;
    std::size_t next = 0;
  };

  void set_row(const std::vector<GridCell>& row, std::size_t from, std::size_t to) {
    std::vector<SetCell> cells;
    bool header = true;
    for (const GridCell& cell : row) {
      if (cell.column < from || cell.column >= to) continue;
      const double left = edges_[cell.column - from];
      const double right = edges_[std::min(cell.end_column, to) - from];
      std::vector<Tile> lines = cell.text.lines(std::max(right - left - 2 * padding, 1.0));
      if (lines.empty()) continue;
      cells.push_back({std::move(lines), (mirrored_ ? edges_.back() - right : left) + padding});
      header = header && cell.header;
    }
    const auto is_left = [](const SetCell& cell) { return cell.next < cell.lines.size(); };
    for (bool first = true; std::ranges::any_of(cells, is_left); first = false) {
      Tile slice = take_slice(cells);
      const bool last = std::ranges::none_of(cells, is_left);
      const double inset = step_ / 2.0;
      Tile tile{.width = width_};
      tile.height =
          round_up(slice.height * scale_ + (first ? inset : 0) + (last ? inset : 0), step_);
      if (header) tile.drawing.fills = {{{0, 0, width_, tile.height}, colours::tint}};
      const double spare = tile.height - slice.height * scale_;
      tile.drawing.add(std::move(slice.drawing), {0, first ? spare / (last ? 2 : 1) : 0}, scale_);
      if (last) add_rule(tile, tile.height - hairline, colours::rule);
      if (header && header_tiles_ == tiles_.size()) ++header_tiles_;
      tiles_.push_back(std::move(tile));
    }
  }

  /// The next few lines of each cell.
  Tile take_slice(std::vector<SetCell>& cells) const {
    double depth = 12.0 * step_;
    for (const SetCell& cell : cells) {
      if (cell.next < cell.lines.size()) depth = std::max(depth, cell.lines[cell.next].height);
    }
    Tile slice;
    for (SetCell& cell : cells) {
      double y = 0;
      for (; cell.next < cell.lines.size() && y + cell.lines[cell.next].height <= depth;
           ++cell.next) {
        slice.drawing.add(std::move(cell.lines[cell.next].drawing), {cell.left, y});
        y += cell.lines[cell.next].height;
      }
      slice.height = std::max(slice.height, y);
    }
    return slice;
  }

  Length step_;
  double width_;
  bool mirrored_;
  std::vector<std::vector<GridCell>> rows_;
  std::vector<Widths> columns_;
  double scale_ = 1;
  std::vector<double> edges_;
  std::vector<Tile> tiles_;  ///< of the part that is being set
  std::size_t header_tiles_ = 0;
};

}  // namespace

std::vector<TablePart> set_table_parts(const Workshop& workshop, const Block& table, double width) {
  return TableSetter(workshop, table, width).run();
}

bool is_squeezed(const Workshop& workshop, const Block& table, double width) {
  return TableSetter(workshop, table, width).is_squeezed();
}

std::vector<Tile> set_table(const Workshop& workshop, const Block& table, double width) {
  std::vector<Tile> tiles;
  for (TablePart& part : set_table_parts(workshop, table, width)) {
    std::ranges::move(part.header, std::back_inserter(tiles));
    std::ranges::move(part.body, std::back_inserter(tiles));
  }
  return tiles;
}

}  // namespace flotilla::typeset
