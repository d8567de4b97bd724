#include "verify/model/steps.hpp"

#include <algorithm>
#include <limits>

namespace flotilla::verify {
namespace {

bool reads_flow(const Rules& rules) {
  return rules.no_lone_lines || rules.widow_penalty > 0 || rules.orphan_penalty > 0 ||
         rules.stranded_heading_penalty > 0 || rules.split_heading_penalty > 0;
}

}  // namespace

Steps::Steps(const Problem& problem)
    : problem(problem), text(problem), canvas(problem), follows_flow(reads_flow(problem.rules)) {
  for (const Float& each : problem.floats) {
    std::vector<Shape>& shapes = shapes_.emplace_back();
    for (std::int32_t size = 0; size <= std::ssize(each.sizes); ++size) {
      for (const Style style : each.styles) shapes.push_back(canvas.shape(each, size, style));
    }
  }
}

const Shape& Steps::shape(std::int32_t index, std::int32_t size, std::int32_t style_index) const {
  return shapes_[index][size * problem.floats[index].styles.size() + style_index];
}

Position Steps::text_line(const Point& from, std::span<const Rect> floats) const {
  return canvas.place_word(floats, from.cursor, text.extent(from.word, 1));
}

bool Steps::pushed(const Point& from, Position top) const {
  Position free = from.flow.left_cursor;
  if (free == Flow::always_pushed) return true;
  if (canvas.y_of(free) + text[from.word].height > canvas.height) free = canvas.next_column(free);
  return top > free;
}

std::int32_t Steps::longest_run(std::int32_t first, std::span<const Rect> floats,
                                Position top) const {
  const std::int32_t end = text.passage_at(first).end;
  Extent run = text.extent(first, 1);
  Rect room = canvas.room(floats, canvas.stretch(top, run.height));
  std::int32_t slot = first + 1;
  for (; slot < end; ++slot) {
    run.width += text[slot - 1].space + text[slot].width;
    if (text[slot].height > run.height) {
      run.height = text[slot].height;
      room = canvas.room(floats, canvas.stretch(top, run.height));
    }
    if (!canvas.holds(room, run.width, slot + 1 - first)) break;
  }
  return slot - first;
}

Step Steps::line(const Point& from, std::span<const Rect> floats, Position top,
                 std::int32_t words) const {
  const Passage& passage = text.passage_at(from.word);
  const Extent run = text.extent(from.word, words);
  Step step{.kind = Step::Kind::place_line, .words = words, .top = top, .to = from};
  step.rect = canvas.room(floats, canvas.stretch(top, run.height));
  step.to.word = text.after(from.word, words);
  step.to.cursor = top + run.height;

  const std::int64_t page = problem.rules.page_columns;
  if (from.word + words < passage.end) {
    step.whitespace = slack_penalty(problem, step.rect.right - step.rect.left - run.width);
  } else if (passage.break_after == Break::none) {
    step.to.cursor =
        std::min(step.to.cursor + passage.paragraph->space_after, canvas.next_column(top));
  } else if (passage.break_after == Break::page && page > 0) {
    step.to.cursor = canvas.at((canvas.column_of(top) / page + 1) * page, 0);
  } else {
    step.to.cursor = canvas.next_column(top);
  }
  if (follows_flow) follow(from, step);
  return step;
}

void Steps::follow(const Point& from, Step& line) const {
  const Rules& rules = problem.rules;
  const Passage& passage = text.passage_at(from.word);
  const Flow& before = from.flow;
  Flow& now = line.to.flow;
  now.left_cursor = line.to.cursor;
  now.column = canvas.column_of(line.top);
  now.opened_paragraph = from.word == passage.begin;
  now.heading = passage.paragraph->heading;
  now.pushed = pushed(from, line.top);
  now.joined = now.column == before.column && !now.pushed;
  if (before.column < 0) return;

  if (now.column != before.column) {
    if (!now.opened_paragraph) {
      if (before.opened_paragraph) line.breaks += rules.orphan_penalty;
      if (from.word + line.words == passage.end) line.breaks += rules.widow_penalty;
    }
    if (before.heading) line.breaks += rules.stranded_heading_penalty;
  } else if (now.pushed && before.heading) {
    line.breaks += rules.split_heading_penalty;
  }
  line.forbidden =
      rules.no_lone_lines && !before.joined && !now.joined && (before.pushed || now.pushed);
}

void Steps::add_placements(const Point& from, std::span<const Rect> floats,
                           std::vector<Step>& found) const {
  Position after_line = std::numeric_limits<Position>::max();
  if (from.word < text.end()) {
    const Position top = text_line(from, floats);
    const std::int32_t most = longest_run(from.word, floats, top);
    found.push_back(line(from, floats, top, most));
    after_line = found.back().to.cursor;
    for (std::int32_t words = most - 1; words >= std::max(1, most - problem.rules.fewer_words);
         --words) {
      found.push_back(line(from, floats, top, words));
    }
  }
  if (from.floats == std::ssize(problem.floats)) return;

  const Float& next = problem.floats[from.floats];
  for (std::int32_t size = 0; size <= std::ssize(next.sizes); ++size) {
    for (std::int32_t style = 0; style < std::ssize(next.styles); ++style) {
      const Shape& chosen = shape(from.floats, size, style);
      if (!canvas.within_page(0, chosen)) continue;
      const Position top = canvas.place_float(floats, from.cursor, chosen);
      if (top >= after_line) continue;
      found.push_back(
          {.kind = Step::Kind::place_float,
           .style_index = style,
           .alternative = size,
           .top = top,
           .rect = canvas.moved(chosen.grown, top),
           .to = {from.word, from.floats + 1, top, from.flow},
           .alternatives = size_of(next, size).penalty +
                           (next.style_penalties.empty() ? 0 : next.style_penalties[style])});
    }
  }
}

void Steps::add_short_column(const Point& from, std::span<const Rect> floats,
                             std::vector<Step>& found) const {
  const Position top = text_line(from, floats);
  const Length y = canvas.y_of(top);
  if (canvas.column_of(top) != canvas.column_of(from.cursor) || y == 0) return;
  const Cost lines_lost = (canvas.height - y) / text[from.word].height;
  if (lines_lost > problem.rules.short_column_lines) return;

  Point ended = from;
  ended.cursor = canvas.next_column(top);
  if (follows_flow) ended.flow.left_cursor = pushed(from, top) ? Flow::always_pushed : ended.cursor;
  const std::size_t first = found.size();
  add_placements(ended, floats, found);
  for (Step& step : std::span(found).subspan(first)) {
    step.after_short_column = true;
    step.breaks += lines_lost * problem.rules.short_column_penalty;
  }
}

void Steps::list(const Point& from, std::span<const Rect> floats, std::vector<Step>& found) const {
  found.clear();
  if (text.is_fork(from.word)) {
    const std::size_t count = text.passage_at(from.word).paragraph->wordings.size() + 1;
    for (const Passage& each : std::span(text.passages()).subspan(text[from.word].passage, count)) {
      found.push_back({.kind = Step::Kind::choose_wording,
                       .alternative = each.wording,
                       .top = from.cursor,
                       .to = {each.begin, from.floats, from.cursor, from.flow},
                       .alternatives = each.penalty});
    }
    return;
  }
  add_placements(from, floats, found);
  if (problem.rules.short_column_lines > 0 && from.word < text.end()) {
    add_short_column(from, floats, found);
  }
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
