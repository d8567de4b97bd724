#include "verify/model/steps.hpp"

#include <algorithm>
#include <limits>

#include "verify/model/rules/blank_space.hpp"
#include "verify/model/rules/column_places.hpp"
#include "verify/model/rules/line_sequence.hpp"
#include "verify/model/rules/page_turns.hpp"
#include "verify/model/rules/stubs.hpp"

namespace flotilla::verify {
namespace {

bool has_keeps(const Problem& problem) {
  return std::ranges::any_of(problem.paragraphs, [](const Paragraph& each) {
    return each.keep_with_next > 0 || each.keep_together > 0;
  });
}

bool reads_flow(const Problem& problem) {
  const Rules& rules = problem.rules;
  const auto has_place = [](const Float& each) { return each.place != ColumnPlace::any; };
  return rules.no_lone_lines || rules.widow_penalty > 0 || rules.orphan_penalty > 0 ||
         rules.stranded_heading_penalty > 0 || rules.split_heading_penalty > 0 ||
         rules.pushed_widow_penalty > 0 || rules.intrusion_penalty > 0 || rules.stub_penalty > 0 ||
         has_keeps(problem) || std::ranges::any_of(problem.floats, has_place) ||
         std::ranges::any_of(problem.paragraphs, &Paragraph::repeated_header);
}

}  // namespace

Steps::Steps(const Problem& problem)
    : problem(problem),
      text(problem),
      canvas(problem),
      ranges(problem, text),
      notes(problem, text, canvas),
      follows_flow(reads_flow(problem)),
      section_ends_(problem, text),
      keeps_{problem, text, ranges, section_ends_},
      last_page_(problem, text, canvas),
      ends_columns_(problem.rules.short_column_lines > 0 || has_keeps(problem) ||
                    !problem.notes.empty() || last_page_.in_force()) {
  for (const Float& each : problem.floats) {
    std::vector<Shape>& shapes = shapes_.emplace_back();
    for (std::int32_t size = 0; size <= std::ssize(each.sizes); ++size) {
      for (const Style style : styles_of(each, size)) {
        shapes.push_back(canvas.shape(each, size, style));
      }
      shapes.resize((size + 1) * each.styles.size());
    }
  }
}

const Shape& Steps::shape(std::int32_t index, std::int32_t size, std::int32_t style_index) const {
  return shapes_[index][size * problem.floats[index].styles.size() + style_index];
}

Position Steps::floor_of(const Point& from, std::span<const Rect> floats,
                         std::int64_t column) const {
  return canvas.at(column + 1, 0) - notes.foot_of(from, floats, column).height;
}

/// What the next line needs in a column, if it takes one word.
Extent Steps::first_word(const Point& from, std::int64_t column) const {
  const Passage& passage = text.passage_at(from.word);
  Extent word = text.extent(from.word, 1);
  if (from.word != passage.begin && column != from.flow.column) {
    word.height = std::min(canvas.height, word.height + passage.paragraph->repeated_header);
  }
  if (from.word == passage.begin && passage.paragraph->clear_sides) word.width = canvas.width;
  return word;
}

Position Steps::text_line(const Point& from, std::span<const Rect> floats) const {
  const Passage& passage = text.passage_at(from.word);
  const bool clears = passage.paragraph->clear && from.word == passage.begin;
  if (from.foot == Foot{} && passage.paragraph->repeated_header == 0 && !clears) {
    return canvas.place_word(floats, from.cursor, first_word(from, from.flow.column));
  }
  for (Position start = from.cursor;; start = canvas.next_column(start)) {
    const std::int64_t column = canvas.column_of(start);
    const Extent word = first_word(from, column);
    const Position below = canvas.at(column, clears ? canvas.lowest(floats, column) : 0);
    const Position top = canvas.place_word(floats, std::max(start, below), word);
    if (top + word.height <= floor_of(from, floats, column)) return top;
  }
}

Position Steps::free_position(const Point& from) const {
  const Position left = from.flow.left_cursor;
  if (left == Flow::always_pushed || canvas.y_of(left) == 0) return left;
  // Once a float has taken the cursor on, `from.foot` is another column's. `add_floats` has then
  // already tried the notes of this one.
  const Length foot =
      canvas.column_of(left) == canvas.column_of(from.cursor) ? from.foot.height : 0;
  const bool fits = canvas.y_of(left) + text[from.word].height + foot <= canvas.height;
  return fits ? left : canvas.next_column(left);
}

bool Steps::pushed(const Point& from, Position top) const { return top > free_position(from); }

Position Steps::after_break(Break forced, Position from) const {
  const std::int64_t page = problem.rules.page_columns;
  if (forced == Break::column || page == 0) return canvas.next_column(from);
  return canvas.at((canvas.column_of(from) / page + 1) * page, 0);
}

Point Steps::moved(const Point& from, std::span<const Rect> floats, Position to) const {
  Point point = from;
  point.cursor = to;
  if (from.foot == Foot{} && from.depths == Depths{}) return point;
  point.foot = notes.foot_of(from, floats, canvas.column_of(to));
  if (from.depths != Depths{} && to >= canvas.next_column(from.cursor)) {
    point.depths.most = canvas.height;
  }
  return point;
}

Cost Steps::blank(const Point& from, std::span<const Rect> floats, Position to) const {
  if (problem.rules.blank_penalty == 0 && problem.rules.hole_penalty == 0) return 0;
  Cost price = 0;
  for (Position top = from.cursor; top < to; top = canvas.next_column(top)) {
    const Position end = std::min(to, floor_of(from, floats, canvas.column_of(top)));
    price += price_of_skipping(problem, canvas, floats, top, end);
  }
  return price;
}

std::int32_t Steps::longest_run(std::int32_t first, std::span<const Rect> floats, Position top,
                                Length floor) const {
  const std::int32_t end = text.passage_at(first).end;
  Extent run = text.extent(first, 1);
  Rect room = canvas.room(floats, canvas.stretch(top, run.height));
  std::int32_t slot = first + 1;
  for (; slot < end; ++slot) {
    run.width += text[slot - 1].space + text[slot].width;
    if (text[slot].height > run.height) {
      run.height = text[slot].height;
      room = canvas.room(floats, canvas.stretch(top, run.height));
      if (room.bottom > floor) break;
    }
    if (!canvas.holds(room, run.width, slot + 1 - first)) break;
  }
  return slot - first;
}

Step Steps::line(const Point& from, std::span<const Rect> floats, Position top,
                 std::int32_t words) const {
  const Passage& passage = text.passage_at(from.word);
  Extent run = text.extent(from.word, words);
  if (passage.paragraph->repeated_header > 0)
    run.height = first_word(from, canvas.column_of(top)).height;
  Step step{.kind = Step::Kind::place_line,
            .words = words,
            .top = top,
            .rect = canvas.room(floats, canvas.stretch(top, run.height)),
            .to = moved(from, floats, top),
            .breaks = blank(from, floats, top)};
  step.to.word = text.after(from.word, words);
  if (!problem.notes.empty()) step.breaks += notes.cite(from.word, floats, step);

  Position after = top + run.height;
  if (from.word + words < passage.end) {
    step.whitespace = slack_penalty(problem, step.rect.right - step.rect.left - run.width);
  } else if (passage.break_after == Break::none || from.floats < ranges.due(step.to.word)) {
    after = std::min(after + passage.paragraph->space_after, canvas.next_column(top));
  } else {
    after = after_break(passage.break_after, top);
  }
  step.to = moved(step.to, floats, after);
  if (follows_flow) follow(from, step);
  return step;
}

Step Steps::next_line(const Point& from, std::span<const Rect> floats) const {
  const Position top = text_line(from, floats);
  const Length notes_height =
      from.foot == Foot{} ? 0 : notes.foot_of(from, floats, canvas.column_of(top)).height;
  return line(from, floats, top, longest_run(from.word, floats, top, canvas.height - notes_height));
}

void Steps::follow(const Point& from, Step& line) const {
  const Passage& passage = text.passage_at(from.word);
  const bool ends_paragraph = from.word + line.words == passage.end;
  const Flow& before = from.flow;
  Flow& now = line.to.flow;
  now.left_cursor = line.to.cursor;
  now.column = canvas.column_of(line.top);
  now.opened_paragraph = from.word == passage.begin;
  now.heading = passage.paragraph->heading;
  now.pushed = pushed(from, line.top);
  now.joined = now.column == before.column && !now.pushed;
  now.kept = ends_paragraph && passage.paragraph->keep_with_next > 0;
  judge_stub(problem.rules, before, line);
  if (before.column < 0 || now.joined) return;
  judge_sequence(problem.rules, before, ends_paragraph, line);
  line.breaks += keeps_.price(from, now);
}

Position Steps::float_top(const Point& from, std::span<const Rect> floats, const Shape& shape,
                          ColumnPlace place) const {
  if (place == ColumnPlace::any && from.foot == Foot{}) {
    return canvas.place_float(floats, from.cursor, shape);
  }
  const bool is_flush = problem.rules.flush_spans && place != ColumnPlace::any && shape.columns > 1;
  for (Position start = from.cursor;; start = canvas.next_column(start)) {
    const std::int64_t column = canvas.column_of(start);
    const bool has_line = column == from.flow.column;
    const Position floor = floor_of(from, floats, column);
    const auto place_there = is_flush ? flush_place : place_in_column;
    auto top = place_there(canvas, floats, shape, place, has_line, start, floor);
    if (top && from.word < text.end() &&
        is_too_far_down(problem.floats[from.floats], *top - canvas.at(column, 0))) {
      top = place_there(canvas, floats, shape, place, true, start, floor);
    }
    if (top) return *top;
  }
}

void Steps::add_floats(const Point& from, std::span<const Rect> floats, Position limit,
                       std::vector<Step>& found) const {
  const Float& next = problem.floats[from.floats];
  Flow flow = from.flow;
  flow.kept = false;
  if (from.word < text.end()) {
    // The free position depends on this column's notes, which the step may leave behind.
    if (follows_flow && !problem.notes.empty()) flow.left_cursor = free_position(from);
    const Passage& passage = text.passage_at(from.word);
    flow.break_waits = from.floats < ranges.due(from.word) && from.word == passage.begin &&
                       passage.paragraph_index > 0 &&
                       passage.paragraph->break_before != Break::none;
  }
  const std::int32_t words = text.number(from.word);
  const bool strays = is_early(next, words) || is_late(next, words);
  for (std::int32_t size = 0; size <= std::ssize(next.sizes); ++size) {
    const FloatSize given = size_of(next, size);
    for (std::int32_t style = 0; style < std::ssize(styles_of(next, size)); ++style) {
      const Shape& chosen = shape(from.floats, size, style);
      if (!canvas.within_page(0, chosen)) continue;
      const Position top =
          float_top(from, floats, chosen, given.style ? ColumnPlace::any : next.place);
      if (top >= limit) continue;
      const bool style_is_free = next.style_penalties.empty() || given.style;
      Step& step = found.emplace_back(
          Step{.kind = Step::Kind::place_float,
               .style_index = style,
               .alternative = size,
               .top = top,
               .rect = canvas.moved(chosen.grown, top),
               .to = moved(from, floats, top),
               .breaks = blank(from, floats, top),
               .alternatives = given.penalty + (style_is_free ? 0 : next.style_penalties[style])});
      step.to.floats += 1;
      step.to.flow = flow;
      if (strays) step.breaks += price_of_straying(problem.rules, next, chosen);
      if (from.flow.kept && canvas.column_of(top) != from.flow.column) {
        step.breaks += keeps_.owed(from);
      }
    }
  }
}

void Steps::add_placements(const Point& from, std::span<const Rect> floats,
                           std::vector<Step>& found) const {
  const std::size_t first = found.size();
  Position after_line = std::numeric_limits<Position>::max();
  if (from.word < text.end() && from.floats >= ranges.due(from.word)) {
    found.push_back(next_line(from, floats));
    if (!section_ends_.is_last_chance(from)) after_line = found.back().to.cursor;
    const Position top = found.back().top;
    const std::int32_t most = found.back().words;
    for (std::int32_t words = most - 1; words >= std::max(1, most - problem.rules.fewer_words);
         --words) {
      found.push_back(line(from, floats, top, words));
    }
  }
  if (from.floats < ranges.allowed(from.word) && !ranges.closed(from.word)) {
    add_floats(from, floats, after_line, found);
  }
  if (!last_page_.in_force()) return;
  for (Step& step : std::span(found).subspan(first)) {
    if (!complete(step.to)) continue;
    step.breaks += last_page_.price(moved(from, floats, step.top).depths, floats, step);
  }
}

/// Nothing if rule 2 does not let the column end here, nor rules 14 and 19, which widen it.
std::optional<Cost> Steps::short_column_price(const Point& from,
                                              std::span<const Rect> floats) const {
  if (from.word == text.end()) return std::nullopt;
  const Position top = text_line(from, floats);
  const std::int64_t column = canvas.column_of(from.cursor);
  if (canvas.column_of(top) != column || canvas.y_of(top) == 0) return std::nullopt;
  const Position rest = floor_of(from, floats, column) - top;
  const Cost lines_lost = rest / text[from.word].height;
  const auto full_run = [&](std::int32_t slot) { return longest_run(slot, {}, 0, canvas.height); };
  const auto notes_overflow = [&] {
    Step cited = next_line(from, floats);
    cited.to.foot = from.foot;
    notes.cite(from.word, floats, cited);
    return cited.to.foot.waiting > from.foot.waiting;
  };
  if (lines_lost > problem.rules.short_column_lines && keeps_.chain(from.word, full_run) <= rest &&
      (problem.notes.empty() || !notes_overflow())) {
    return std::nullopt;
  }
  return lines_lost * problem.rules.short_column_penalty +
         blank(from, floats, canvas.next_column(top));
}

void Steps::add_early_end(const Point& from, std::span<const Rect> floats,
                          std::vector<Step>& found) const {
  const std::optional<Cost> price = short_column_price(from, floats);
  if (!price && !last_page_.may_end_column(from, floats)) return;
  Point ended = moved(from, floats, canvas.next_column(from.cursor));
  if (!price) {
    ended.depths = last_page_.with(from.depths, floats, canvas.column_of(from.cursor), from.cursor);
  }
  if (follows_flow && from.word < text.end()) {
    ended.flow.left_cursor =
        pushed(from, text_line(from, floats)) ? Flow::always_pushed : ended.cursor;
  }
  const std::size_t first = found.size();
  add_placements(ended, floats, found);
  for (Step& step : std::span(found).subspan(first)) {
    step.after_short_column = true;
    step.breaks += price.value_or(0);
  }
}

void Steps::judge_pages(const Point& from, Step& step) const {
  step.breaks += price_of_turns(problem, canvas, text, from, step);
  if (step.to.depths == Depths{}) return;
  const Position reached = complete(step.to) ? step.top : step.to.cursor;
  step.leaves_last_page = reached >= after_break(Break::page, from.cursor);
  step.forbidden = step.forbidden || step.leaves_last_page;
}

void Steps::list(const Point& from, std::span<const Rect> floats, std::vector<Step>& found) const {
  found.clear();
  if (text.is_fork(from.word)) {
    const std::size_t count = text.passage_at(from.word).paragraph->wordings.size() + 1;
    for (const Passage& each : std::span(text.passages()).subspan(text[from.word].passage, count)) {
      found.push_back({.kind = Step::Kind::choose_wording,
                       .alternative = each.wording,
                       .top = from.cursor,
                       .to = from,
                       .alternatives = each.penalty});
      found.back().to.word = each.begin;
    }
    return;
  }
  Point start = from;
  if (from.flow.break_waits && from.floats >= ranges.due(from.word)) {
    const Break forced = text.passage_at(from.word).paragraph->break_before;
    start = moved(from, floats, after_break(forced, from.cursor));
    start.flow.break_waits = false;
    start.flow.left_cursor = start.cursor;
  }
  add_placements(start, floats, found);
  if (ends_columns_ && !complete(start)) add_early_end(start, floats, found);
  if (problem.rules.page_columns == 0) return;
  for (Step& step : found) judge_pages(from, step);
}

Memory Steps::memory(const Point& point) const {
  const Flow& flow = point.flow;
  Memory memory{.flow = flow.break_waits ? 1U : 0U, .foot = point.foot, .depths = point.depths};
  if (const std::int32_t page = problem.rules.page_columns; page > 0) {
    memory.column = canvas.column_of(point.cursor) % (problem.rules.facing_pages ? 2 * page : page);
  }
  if (!follows_flow) return memory;
  const auto add = [&memory](auto... bits) { ((memory.flow = 2 * memory.flow + bits), ...); };
  const bool in_column = flow.column == canvas.column_of(point.cursor);
  if (point.word == text.end()) {
    const auto has_place = [](const Float& each) { return each.place != ColumnPlace::any; };
    const auto waiting = std::span(problem.floats).subspan(point.floats);
    add(flow.kept, in_column && (flow.kept || std::ranges::any_of(waiting, has_place)));
    return memory;
  }
  add(flow.column < 0, in_column, pushed(point, point.cursor), flow.opened_paragraph, flow.heading,
      flow.joined, flow.pushed, flow.kept, flow.stretch_pushed, flow.stretch_opened_paragraph);
  memory.flow = memory.flow << 8 | flow.stretch_lines;
  return memory;
}

void Steps::trim(std::vector<Rect>& floats, Position cursor) const {
  const Rect here = canvas.stretch(cursor, 0);
  for (Rect& rect : floats) {
    const bool passed = rect.bottom + problem.rules.float_gap <= here.top;
    rect.left = std::max(rect.left, passed ? here.left + canvas.pitch : here.left);
    if (rect.right <= here.right) rect.top = std::clamp(here.top, rect.top, rect.bottom);
  }
  std::erase_if(floats, [](const Rect& rect) { return rect.left >= rect.right; });
  std::ranges::sort(floats);
}

}  // namespace flotilla::verify
