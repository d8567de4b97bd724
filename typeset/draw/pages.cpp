#include "typeset/draw/pages.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "spacing.hpp"
#include "typeset/measure/fixed_text.hpp"

namespace flotilla::typeset {
namespace {

constexpr Colour debug_line = 0xbcd7ee;
constexpr Colour debug_tie = 0xe0007a;

StrokeMark outline(const Rect& r, double thickness, Colour colour) {
  const double right = r.x + r.width;
  const double foot = r.y + r.height;
  return {{{r.x, r.y}, {right, r.y}, {right, foot}, {r.x, foot}, {r.x, r.y}}, thickness, colour};
}

class PageMaker {
 public:
  PageMaker(const Document& document, const Galley& galley, const Layout& layout,
            const Margins& margins, Finish finish)
      : workshop_{*galley.fonts, document, galley.line, galley.line},
        galley_(galley),
        problem_(galley.problem),
        layout_(layout),
        margins_(margins),
        debug_(finish.debug),
        pitch_(problem_.column.width + problem_.column.gap),
        columns_(problem_.rules.page_columns) {
    if (finish.hyphenate) hyphenator_.emplace(document);
    const std::int64_t used = columns_used();
    if (columns_ == 0) columns_ = used;
    text_width_ = static_cast<double>(columns_ * pitch_ - problem_.column.gap);
    result_.pages.resize((used + columns_ - 1) / columns_);
    result_.width = margins.width > 0 ? margins.width : text_width_ + 2 * margins.margin;
    result_.height = margins.height > 0
                         ? margins.height
                         : margins.head + problem_.column.height + 2 * margins.margin;
    result_.points_per_unit = margins.points_per_unit;
  }

  Pages run() {
    if (margins_.head > 0) draw_heads();
    draw_lines();
    for (std::size_t k = 0; k < layout_.floats.size(); ++k) draw_float(k);
    draw_notes();
    draw_targets();
    if (problem_.rules.page_columns > 0) draw_pages_of_contents();
    if (problem_.rules.page_columns > 0 && result_.pages.size() > 1) draw_folios();
    return std::move(result_);
  }

 private:
  struct Spot {
    std::size_t page = 0;
    Point at;
  };

  std::int64_t columns_used() const {
    std::int64_t used = layout_.lines.back().column + 1;
    for (const PlacedFloat& placed : layout_.floats) {
      const std::int64_t reach = problem_.rules.right_to_left ? problem_.column.width - placed.box.x
                                                              : placed.box.x + placed.box.width;
      used = std::max(used, (reach + pitch_ - 1) / pitch_);
    }
    if (layout_.note_lines.empty()) return used;
    return std::max<std::int64_t>(used, layout_.note_lines.back().column + 1);
  }

  Spot spot_of(std::int32_t column, const Box& box) const {
    const std::int64_t page = column / columns_;
    const std::int64_t first_column = page * columns_;
    const std::int64_t shift =
        problem_.rules.right_to_left ? first_column + columns_ - 1 : -first_column;
    return {static_cast<std::size_t>(page),
            {margins_.margin + static_cast<double>(box.x + shift * pitch_),
             margins_.margin + margins_.head + box.y}};
  }

  FixedText label(const std::string& text, const Type& type, Align align) const {
    return {workshop_, {{.text = {text, {{.end = text.size()}}}, .align = align}}, type, true};
  }

  /// The title, as large as will fit above the first page's columns, and small on the others.
  void draw_heads() {
    const std::string& title = workshop_.document.title;
    const double width = std::min(text_width_, 3.0 * pitch_);
    const double left = margins_.margin + (problem_.rules.right_to_left ? text_width_ - width : 0);
    const double rule = margins_.margin + margins_.head - galley_.line;
    const std::size_t first = workshop_.document.title_block.empty() ? 0 : 1;
    for (std::size_t page = first; page < result_.pages.size(); ++page) {
      const double room = rule - 0.3 * em - margins_.margin * 0.6;
      Tile tile;
      double size = page == 0 ? 3 : 0.8;
      do {
        const Type type = page == 0 ? Type{{.bold = true}, size, round_up(1.15 * em * size, 1)}
                                    : Type{{Family::sans}, size, em, colours::muted};
        tile = stacked(label(title, type, Align::start).lines(width));
        size *= 0.9;
      } while (tile.height > room && size > 0.6);
      Drawing& drawing = result_.pages[page];
      const double scale = std::min(1.0, room / tile.height);
      drawing.add(std::move(tile.drawing), {left, rule - 0.3 * em - tile.height * scale}, scale);
      drawing.fills.push_back({{margins_.margin, rule, text_width_, (page == 0 ? 0.16 : 0.04) * em},
                               page == 0 ? colours::accent : colours::rule});
    }
  }

  void draw_folios() {
    if (margins_.margin < 2 * em) return;
    for (std::size_t page = 0; page < result_.pages.size(); ++page) {
      const Type type{{Family::sans}, 0.8, em, colours::muted};
      Tile folio = stacked(label(std::to_string(page + 1), type, Align::centre).lines(text_width_));
      result_.pages[page].add(std::move(folio.drawing),
                              {margins_.margin, result_.height - 0.75 * margins_.margin});
    }
  }

  void draw_lines() {
    std::size_t line = 0;
    std::size_t words_before = 0;
    std::size_t note = 0;
    for (std::size_t p = 0; p < problem_.paragraphs.size(); ++p) {
      const std::size_t words = problem_.paragraphs[p].widths.size();
      std::vector<Slot> slots = slots_from(line, words);
      std::vector<std::size_t> referring;
      for (std::size_t k = references_.size(); k < problem_.floats.size(); ++k) {
        const std::size_t word = problem_.floats[k].ref - words_before;
        if (word >= words) break;
        referring.push_back(word);
      }
      // A word that cites a note stays on its line too.
      const std::size_t floats = referring.size();
      for (; note < problem_.notes.size() && problem_.notes[note].ref - words_before < words;
           ++note) {
        referring.push_back(problem_.notes[note].ref - words_before);
      }
      const Block& block = workshop_.document.blocks[galley_.blocks[p]];
      if (galley_.headings.contains(p)) {
        const auto [page, at] = spot_of(layout_.lines[line].column, layout_.lines[line].box);
        result_.bookmarks.push_back({block.text.utf8, block.level, page, at});
      }
      const Passage& whole = galley_.passages[p];
      const std::optional<Passage> cut = hyphenator_ && *hyphenator_
                                             ? whole.hyphenated(*hyphenator_, slots, referring)
                                             : std::nullopt;
      draw_passage(cut ? *cut : whole, line, slots, std::span(referring).first(floats));
      line += slots.size();
      if (block.is_contents_entry) contents_.emplace_back(&block, line - 1);
      words_before += words;
    }
  }

  /// The lines from `line` on that hold the next `words`.
  std::vector<Slot> slots_from(std::size_t line, std::size_t words) const {
    std::vector<Slot> slots;
    for (std::size_t end = 0; end < words; ++line) {
      const PlacedLine& placed = layout_.lines[line];
      end += layout_.rebroken ? layout_.rebroken->words[line] : placed.words;
      const bool parted =
          end < words && layout_.lines[line + 1].top != placed.top + placed.box.height;
      slots.push_back({1.0 * placed.box.width, 1.0 * placed.box.height, end, parted});
    }
    return slots;
  }

  void draw_passage(const Passage& passage, std::size_t line, std::span<const Slot> slots,
                    std::span<const std::size_t> referring) {
    std::size_t first = 0;
    for (const Slot& slot : slots) {
      const PlacedLine& placed = layout_.lines[line++];
      const auto [page, at] = spot_of(placed.column, placed.box);
      const Rect room{at.x, at.y, 1.0 * placed.box.width, 1.0 * placed.box.height};
      const std::size_t count = slot.end - first;
      result_.pages[page].add(passage.draw_line(first, count, room.width, room.height), at);
      if (debug_) result_.pages[page].strokes.push_back(outline(room, 0.02 * em, debug_line));
      for (; !referring.empty() && referring[0] < slot.end; referring = referring.subspan(1)) {
        const double share = passage.share_before(referring[0], first, count, room.width);
        references_.push_back({page, {at.x + share * room.width, at.y + room.height / 2}});
      }
      first = slot.end;
    }
  }

  void draw_float(std::size_t k) {
    const PlacedFloat& placed = layout_.floats[k];
    const Box& box = placed.box;
    const bool is_composed = placed.size > 0 && placed.size <= std::ssize(galley_.other_sizes[k]);
    const Tile& content =
        is_composed ? galley_.other_sizes[k][placed.size - 1] : galley_.figures[k];
    const double scale = is_composed ? 1
                                     : std::min(1.0 * box.width / problem_.floats[k].width,
                                                1.0 * box.height / problem_.floats[k].height);
    const double spare_x = box.width - content.width * scale;
    const double spare_y = box.height - content.height * scale;
    const bool beside_text = placed.style == Style::left || placed.style == Style::right;
    Point inset{spare_x / 2, spare_y * 0.55};
    if (beside_text) inset.x = placed.style == Style::left ? 0 : spare_x;
    // Beside text or atop a column, a picture starts level with the tops of the letters.
    if (beside_text || box.y == 0) inset.y = std::min(spare_y, spacing::above_letters);

    const auto [page, at] = spot_of(placed.column, box);
    Drawing& drawing = result_.pages[page];
    const Rect area{at.x, at.y, 1.0 * box.width, 1.0 * box.height};
    drawing.add(content.drawing, {at.x + inset.x, at.y + inset.y}, scale);
    if (!debug_) return;
    drawing.strokes.push_back(outline(area, 0.06 * em, debug_tie));
    draw_tie({page, {at.x + area.width / 2, at.y}}, references_[k]);
  }

  void draw_notes() {
    const bool mirrored = problem_.rules.right_to_left;
    const Length width = problem_.column.width;
    auto placed = layout_.note_lines.begin();
    std::int32_t last_column = -1;
    for (const std::vector<Tile>& note : galley_.notes) {
      for (const Tile& line : note) {
        const auto [column, top] = *placed++;
        const auto [page, at] = spot_of(column, {(mirrored ? -column : column) * pitch_, top});
        const double scale = std::min(1.0, (problem_.column.height - top) / line.height);
        result_.pages[page].add(line.drawing, at, scale);
        if (std::exchange(last_column, column) == column) continue;
        const double length = width / 4.0;
        result_.pages[page].fills.push_back(
            {{at.x + (mirrored ? width - length : 0), at.y - spacing::note_rule_rise, length,
              spacing::note_rule_width},
             colours::muted});
      }
    }
  }

  void draw_targets() {
    auto target = galley_.targets.begin();
    std::size_t words = 0;
    for (std::size_t k = 0; k < layout_.lines.size(); ++k) {
      const PlacedLine& line = layout_.lines[k];
      words += layout_.rebroken ? layout_.rebroken->words[k] : line.words;
      for (; target != galley_.targets.end() && target->first < words; ++target) {
        const auto [page, at] = spot_of(line.column, line.box);
        pages_of_targets_[target->second] = page;
        result_.pages[page].targets.push_back(
            {{at.x, at.y, 1.0 * line.box.width, 1.0 * line.box.height}, target->second});
      }
    }
  }

  /// An entry has left room for its number, so the number cannot change the layout that it tells
  /// of.
  void draw_pages_of_contents() {
    for (const auto& [entry, line] : contents_) {
      const int link = entry->text.runs.front().style.link;
      const auto target =
          pages_of_targets_.find(link < 0 ? -1 : workshop_.document.links[link].figure);
      if (target == pages_of_targets_.end()) continue;
      const Box& box = layout_.lines[line].box;
      const auto [page, at] = spot_of(layout_.lines[line].column, box);
      const FixedText number =
          label(std::to_string(target->second + 1), {{}, 1, box.height}, Align::end);
      result_.pages[page].add(stacked(number.lines(box.width)).drawing, at);
    }
  }

  /// Between pages, each end runs to the edge that faces the other.
  void draw_tie(const Spot& figure, const Spot& reference) {
    const auto draw_end = [&](const Spot& from, const Spot& to) {
      const bool rightwards = (to.page > from.page) != problem_.rules.right_to_left;
      const Point edge{rightwards ? result_.width : 0, (from.at.y + to.at.y) / 2};
      result_.pages[from.page].strokes.push_back(
          {{from.at, from.page == to.page ? to.at : edge}, 0.08 * em, debug_tie});
    };
    draw_end(figure, reference);
    if (figure.page != reference.page) draw_end(reference, figure);
    const double side = 0.4 * em;
    result_.pages[reference.page].strokes.push_back(outline(
        {reference.at.x - side / 2, reference.at.y - side / 2, side, side}, 0.12 * em, debug_tie));
  }

  Workshop workshop_;
  const Galley& galley_;
  const Problem& problem_;
  const Layout& layout_;
  Margins margins_;
  bool debug_;
  std::int64_t pitch_;
  std::int64_t columns_;  ///< of a page, or of the whole strip
  double text_width_ = 0;
  std::optional<Hyphenator> hyphenator_;
  std::vector<Spot> references_;
  std::vector<std::pair<const Block*, std::size_t>> contents_;  ///< each with its last line
  std::map<int, std::size_t> pages_of_targets_;
  Pages result_;
};

}  // namespace

Pages draw_pages(const Document& document, const Galley& galley, const Layout& layout,
                 const Margins& margins, Finish finish) {
  return PageMaker(document, galley, layout, margins, finish).run();
}

Tile side_by_side(Pages pages, std::size_t across, bool right_to_left) {
  const std::size_t count = pages.pages.size();
  const double gap = count > 1 ? 1.5 * em : 0;
  const std::size_t rows = (count + across - 1) / across;
  Tile sheet{.width = gap + across * (pages.width + gap),
             .height = gap + rows * (pages.height + gap)};
  if (count > 1) sheet.drawing.fills.push_back({{0, 0, sheet.width, sheet.height}, 0xd5d7da});
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t place = right_to_left ? across - 1 - k % across : k % across;
    const std::size_t row = k / across;
    const Point at{gap + place * (pages.width + gap), gap + row * (pages.height + gap)};
    sheet.drawing.fills.push_back({{at.x, at.y, pages.width, pages.height}, colours::paper});
    sheet.drawing.add(std::move(pages.pages[k]), at);
  }
  return sheet;
}

}  // namespace flotilla::typeset
