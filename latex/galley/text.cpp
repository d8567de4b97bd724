#include "latex/galley/text.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace flotilla::latex {
namespace {

/// TeX prints lengths to five places.
constexpr Scaled rounding = point / 100;

void allow_break(Gap& gap, int penalty) {
  if (penalty >= infinite_penalty) return;
  if (!gap.penalty || gap.whole.natural < gap.kept.natural) gap.kept = gap.whole;
  gap.penalty = std::min(gap.penalty.value_or(penalty), penalty);
}

/// The gap that is left when the box between two goes.
Gap joined(const Gap& above, const Gap& below) {
  Gap gap = above.penalty ? above : below;
  gap.whole = {above.whole.natural + below.whole.natural, above.whole.shrink + below.whole.shrink};
  gap.is_forced = above.is_forced || below.is_forced;
  return gap;
}

/// LaTeX fills a column with an empty box when it has only floats, or when a page is to be blank.
bool is_filler(const ColumnRecord& column, bool ends_part) {
  return std::ranges::none_of(column.items, [&](const Item& item) {
    return item.kind == Item::Kind::box && !(item.is_blank && (item.is_vbox || ends_part));
  });
}

}  // namespace

bool is_ended_by_barrier(const Record& record, std::size_t column) {
  int open = 0;
  for (const Mark& mark : record.marks) {
    if (mark.place.column > column) continue;
    if (mark.kind == Mark::Kind::barrier) ++open;
    if (mark.kind == Mark::Kind::barrier_end) --open;
  }
  return open > 0 && record.columns[column].penalty <= -infinite_penalty;
}

PartText::PartText(const Record& record, std::size_t first, std::size_t end)
    : record_(record), first_column_(first), part_(record.columns[first].part) {
  while (end > first && is_filler(record.columns[end - 1], true)) --end;
  for (std::size_t index = first; index < end; ++index) {
    const ColumnRecord& column = record.columns[index];
    if (!foreign_box_ &&
        (!column.is_latexs_own || column.text_height != record.columns[first].text_height ||
         column.is_one_of_two != record.columns[first].is_one_of_two))
      foreign_box_ = boxes_.size();
    add_column(index);
  }
  obey_marks();
  keep_room_beside_text();
  remove_floats();
  make_chunks();
}

void PartText::add_column(std::size_t index) {
  const ColumnRecord& column = record_.columns[index];
  const bool by_barrier = is_ended_by_barrier(record_, index);
  for (const Item& item : column.dropped) add_item(item, index);
  if (is_filler(column, by_barrier)) return;

  std::span items(column.items);
  // A break that the floats brought about will not come again, nor the glue that fills up to it.
  if (by_barrier && !items.empty() && items.back().fills) {
    items = items.first(items.size() - 1);
    if (!items.empty() && items.back().height < 0) items = items.first(items.size() - 1);
  }
  const std::size_t first = boxes_.size();
  for (const Item& item : items) add_item(item, index);
  const Box& top = boxes_[first];
  column_tops_[index] = top.baseline - std::max(top.item.height, column.top_skip);
  add_insertions(index);
  // TeX gives the highest penalty for a break at glue.
  allow_break(gap_, column.penalty >= infinite_penalty || by_barrier ? 0 : column.penalty);
  gap_.is_forced = gap_.is_forced || (column.penalty <= -infinite_penalty && !by_barrier);
}

void PartText::add_item(const Item& item, std::size_t column) {
  using enum Item::Kind;
  if (item.kind == top_glue) return;
  if (item.kind == box) {
    down_ += gap_.whole.natural + item.height;
    boxes_.push_back({std::exchange(gap_, {}), item, column, down_});
    down_ += item.depth;
  } else if (item.kind == penalty && item.penalty >= -infinite_penalty) {
    allow_break(gap_, item.penalty);
    gap_.is_forced = gap_.is_forced || item.penalty == -infinite_penalty;
  } else if (item.kind == glue || item.kind == kern) {
    if (item.kind == glue && may_break_at_glue_) allow_break(gap_, 0);
    gap_.whole.natural += item.height;
    gap_.whole.shrink += item.shrink;
  } else if (!boxes_.empty()) {
    std::vector<Label>& labels = boxes_.back().item.labels;
    labels.insert(labels.end(), item.labels.begin(), item.labels.end());
  }
  may_break_at_glue_ = item.kind == box || item.kind == other || item.kind == kern;
}

void PartText::add_insertions(std::size_t index) {
  const ColumnRecord& column = record_.columns[index];
  Box* first_note = nullptr;
  for (const Insertion& insertion : column.insertions) {
    // TeX has tried breaks past the one that it took. The next column has what came there.
    const Scaled down = column_tops_[index] + insertion.down;
    if (down > down_ + gap_.whole.natural + rounding) break;
    Box& citing = boxes_[box_citing(index, insertion)];
    citing.inserted += insertion.height;
    if (first_note == nullptr && insertion.height > column.note_gap) {
      first_note = &citing;
      citing.inserted -= column.note_gap;
    }
  }
  if (first_note == nullptr) return;
  for (const Item& line : column.notes) {
    std::vector<int>& references = first_note->item.references;
    references.insert(references.end(), line.references.begin(), line.references.end());
  }
}

std::size_t PartText::boxes_before(const TextPlace& place) const {
  const auto top = column_tops_.lower_bound(place.column);
  if (top == column_tops_.end()) return boxes_.size();
  const auto is_earlier = [&](const Box& box) { return box.column < place.column; };
  auto box = std::ranges::partition_point(boxes_, is_earlier);
  if (top->first != place.column || place.down == 0) return box - boxes_.begin();
  const Scaled down = top->second + place.down + rounding;
  while (box != boxes_.end() && box->baseline <= down &&
         (box->column == place.column || !box->before.is_forced))
    ++box;
  return box - boxes_.begin();
}

std::size_t PartText::box_citing(std::size_t column, const Insertion& insertion) const {
  return std::max<std::size_t>(boxes_before({column, insertion.down}), 1) - 1;
}

void PartText::forbid_breaks(std::size_t first, std::size_t end) {
  for (std::size_t index = first + 1; index < std::min(end, boxes_.size()); ++index) {
    if (!boxes_[index].before.is_forced) boxes_[index].before.penalty.reset();
  }
}

/// The text that is beside something so tall stays with it.
void PartText::keep_beside(std::size_t first, Scaled height) {
  std::size_t end = first;
  while (end < boxes_.size() && boxes_[end].column == boxes_[first].column &&
         boxes_[end].baseline < boxes_[first].baseline + height)
    ++end;
  forbid_breaks(first, end);
}

/// The columns of these boxes get no float, if LaTeX gave them none.
void PartText::reserve_columns(std::size_t first, std::size_t end) {
  for (std::size_t index = first; index < end; ++index) {
    Box& box = boxes_[index];
    if (!record_.columns[box.column].is_free_of_floats()) continue;
    box.fills_column = true;
    if (index > first) forbid_breaks(index - 1, index + 1);
  }
}

/// Under a plan a frame will be cut elsewhere, so its pieces count as so many lines. Gives the box
/// with which it begins.
std::size_t PartText::rejoin_frame(std::size_t near) {
  constexpr std::size_t reach = 4;
  const std::size_t first = std::max<std::size_t>(near, 1) - 1;
  for (Box& box : boxes_ | std::views::drop(first) | std::views::take(reach + 1)) {
    box.before.is_forced = false;
    const Scaled line = std::max(record_.columns[box.column].line, point);
    const Scaled lines = (box.item.height + box.item.depth) / line;
    if (lines < 2 || box.item.float_serial) continue;
    box.more_lines = lines - 1;
    box.item.height += std::exchange(box.item.depth, 0) - box.more_lines * line;
  }
  return first;
}

void PartText::obey_marks() {
  const auto hand_over = [&](std::size_t box) {
    foreign_box_ = std::min(foreign_box_.value_or(box), box);
  };
  const Mark* keep = nullptr;
  std::size_t inset = boxes_.size();
  for (const Mark& mark : record_.marks) {
    if (mark.part != part_) continue;
    const std::size_t first = boxes_before(mark.place);
    if (mark.kind == Mark::Kind::foreign) hand_over(first);
    if (mark.kind == Mark::Kind::keep) keep = &mark;
    if (mark.kind == Mark::Kind::keep_end && keep != nullptr) {
      if (keep->place.column != mark.place.column) hand_over(boxes_before(keep->place));
      forbid_breaks(boxes_before(keep->place), first);
    }
    if (mark.kind == Mark::Kind::split) hand_over(rejoin_frame(first));
    if (mark.kind == Mark::Kind::inset) inset = first;
    if (mark.kind == Mark::Kind::inset_end) reserve_columns(inset, first);
    if (mark.kind == Mark::Kind::wrap) keep_beside(first, mark.height);
  }
}

/// Margins have notes, and an author may leave a whole column blank.
void PartText::keep_room_beside_text() {
  for (std::size_t index = 0; index < boxes_.size(); ++index) {
    const Box& box = boxes_[index];
    keep_beside(index, box.item.overhang - overhanging_lines * record_.columns[box.column].line);
    if (box.before.is_forced && box.item.height + box.item.depth == 0 &&
        index + 1 < boxes_.size() && boxes_[index + 1].before.is_forced)
      reserve_columns(index, index + 1);
  }
}

std::vector<Notice> PartText::notices() const {
  std::vector<Notice> found;
  for (std::size_t index = first_column_; index < first_column_ + 2; ++index) {
    if (!column_tops_.contains(index)) continue;
    const ColumnRecord& column = record_.columns[index];
    if (column.page != record_.columns[first_column_].page || column.shortening <= 0 ||
        column.insertions.empty())
      continue;
    const Insertion& nearest = *std::ranges::min_element(
        column.insertions, {},
        [&](const Insertion& each) { return std::abs(each.height - column.shortening); });
    const Box& box = boxes_[box_citing(index, nearest)];
    if (box.column == index) found.push_back({box.chunk, static_cast<int>(index - first_column_)});
  }
  return found;
}

/// One that follows a heading stays, since the paragraph after it would lose its indent. So does
/// one at a forced break, which the model would put before the break, and one whose footnote is
/// there.
void PartText::remove_floats() {
  for (std::size_t index = 0; index < boxes_.size(); ++index) {
    Box& box = boxes_[index];
    const auto serial = static_cast<std::size_t>(box.item.float_serial.value_or(-1));
    if (serial >= record_.floats.size()) continue;
    const FloatRecord& found = record_.floats[serial];
    const bool stays = found.follows_heading || found.has_note_mark || index == 0 ||
                       box.before.is_forced || !box.before.penalty;
    in_text_[serial] = stays;
    if (stays) continue;
    box.is_removed = true;
    if (index + 1 == boxes_.size()) continue;
    Gap& gap = boxes_[index + 1].before;
    gap = joined(box.before, gap);
    gap.whole.natural -= 2 * found.rules.in_text.natural;
    gap.whole.shrink -= 2 * found.rules.in_text.shrink;
    if (!found.is_in_paragraph) gap.whole.natural += found.rules.paragraph_skip.natural;
  }
}

void PartText::make_chunks() {
  Scaled inserted = 0;
  for (Box& box : boxes_) {
    inserted += box.inserted;
    box.opens_chunk = chunks_.empty() || box.before.penalty || box.is_removed;
    box.chunk = static_cast<int>(chunks_.size()) - (box.opens_chunk ? 0 : 1);
    if (box.is_removed) continue;
    if (box.opens_chunk) {
      chunks_.push_back({.before = box.before,
                         .height = box.item.height,
                         .page = record_.columns[box.column].page});
    } else {
      Chunk& chunk = chunks_.back();
      chunk.body.natural += chunk.depth + box.before.whole.natural + box.item.height;
      chunk.body.shrink += box.before.whole.shrink;
    }
    Chunk& chunk = chunks_.back();
    chunk.depth = box.item.depth;
    chunk.fills_column = chunk.fills_column || box.fills_column;
    (inserted > 0 ? chunk.notes : chunk.enlargement) += std::abs(inserted);
    inserted = 0;
    for (const int reference : box.item.references) references_.try_emplace(reference, box.chunk);
    const ColumnRecord& column = record_.columns[box.column];
    if (chunk.side == Side::either)
      chunk.side = side_for(column, box.item.protrusion, column.is_first);
    chunks_.insert(chunks_.end(), static_cast<std::size_t>(box.more_lines),
                   {.before = {.penalty = 0}, .height = column.line, .page = column.page});
  }
  if (foreign_box_ && *foreign_box_ < boxes_.size()) foreign_from_ = boxes_[*foreign_box_].chunk;
}

ChunkPlace PartText::find(const TextPlace& place) const {
  const std::size_t index = boxes_before(place);
  ChunkPlace found{static_cast<int>(chunks_.size()), true};
  if (index < boxes_.size()) {
    const Box& next = boxes_[index];
    found.chunks_before = next.chunk + (next.opens_chunk ? 0 : 1);
    found.is_between = next.opens_chunk && !(next.before.is_forced && next.column <= place.column);
  }
  if (index > 0 && place.down > 0 && column_tops_.contains(place.column)) {
    const Box& last = boxes_[index - 1];
    const Scaled down = column_tops_.at(place.column) + place.down;
    found.lead = last.is_removed ? 0 : std::max<Scaled>(0, down - last.baseline - last.item.depth);
  }
  return found;
}

std::optional<int> PartText::chunk_of_reference(int reference) const {
  const auto found = references_.find(reference);
  return found == references_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Label> PartText::labels_of(int chunk) const {
  std::vector<Label> labels;
  for (const Box& box : std::ranges::equal_range(boxes_, chunk, {}, &Box::chunk)) {
    if (!box.is_removed)
      labels.insert(labels.end(), box.item.labels.begin(), box.item.labels.end());
  }
  return labels;
}

}  // namespace flotilla::latex
