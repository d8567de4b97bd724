#include "engine/model/extended_model.hpp"

#include <algorithm>

namespace flotilla::engine {

bool ExtendedModel::is_needed_for(const Problem& problem) {
  const Rules outside_the_search{.rebreak = problem.rules.rebreak,
                                 .right_to_left = problem.rules.right_to_left};
  const auto extends_text = [](const Paragraph& paragraph) {
    return paragraph.break_before != Break::none || !paragraph.wordings.empty();
  };
  const auto extends_float = [](const Float& source) {
    return !source.sizes.empty() || !source.style_penalties.empty();
  };
  return problem.rules != outside_the_search ||
         std::ranges::any_of(problem.paragraphs, extends_text) ||
         std::ranges::any_of(problem.floats, extends_float);
}

ExtendedState ExtendedModel::empty_layout() const {
  State state;
  state.frontier.foot = height();
  state.memory = sequence_.at_start();
  return state;
}

ExtendedState ExtendedModel::fresh_start(std::int32_t word, std::int32_t floats) const {
  State state = empty_layout();
  state.word = word;
  state.floats = floats;
  return state;
}

bool ExtendedModel::seems_doomed(const State& state) const {
  if (!LineSequence::may_be_lone(state.memory) || !document_.has_words(state)) return false;
  State next = state;
  Frontier place = state.frontier;
  document_.canvas.seek_line(place, document_.text[state.word]);
  note_if_pushed(next, place.cursor);
  advance(next, place.cursor);
  return !sequence_.price(next.memory, {});
}

void ExtendedModel::pack(const State& state, std::uint32_t* key) const {
  state_key::pack(state, extra_words(state.loose_ends.size()), height(), key);
  std::uint32_t* out = key + state_key::head;
  *out++ = static_cast<std::uint32_t>(state.loose_ends.size());
  *out++ = state.memory;
  *out++ = static_cast<std::uint32_t>(state.page_column) << 1 | (state.wording_chosen ? 1 : 0);
  for (const LooseEnd& end : state.loose_ends) {
    *out++ = 0;
    *out++ = static_cast<std::uint32_t>(end.columns_behind);
    *out++ = static_cast<std::uint32_t>(end.y);
  }
}

ExtendedState ExtendedModel::unpack(Key key, Merit merit) const {
  Key in = key + state_key::head;
  const std::uint32_t loose_ends = in[0];
  State state{state_key::unpack(key, extra_words(loose_ends), height(), merit), in[1],
              static_cast<std::int32_t>(in[2] >> 1), (in[2] & 1) != 0};
  for (std::uint32_t end = 0; end < loose_ends; ++end) {
    in += key_stride;
    state.loose_ends.push_back({static_cast<std::int32_t>(in[1]), static_cast<Length>(in[2])});
  }
  return state;
}

// 9. The first step at a paragraph settles its wording, as even a float step depends on the next
// line.
void ExtendedModel::choose_wording(const State& parent, Visitor visit) const {
  if (!document_.has_words(parent)) {
    if (document_.has_floats(parent)) place_float(parent, nowhere, Choice(), visit);
    return;
  }
  const Passage& own = document_.text.passage_of(parent.word);
  if (own.other_wordings == 0 || parent.word != own.first || parent.wording_chosen) {
    take_steps(parent, Choice(), visit);
    return;
  }
  for (std::int32_t index = 0; index <= own.other_wordings; ++index) {
    const Passage& passage = (&own)[index];
    State from = parent;
    from.word = passage.first;
    from.cost += passage.penalty;
    from.wording_chosen = index == 0;
    take_steps(from, Choice::wording(index), visit);
  }
}

[[gnu::flatten]] void ExtendedModel::take_steps(const State& from, Choice so_far,
                                                Visitor visit) const {
  Frontier place = from.frontier;
  const Length room = document_.canvas.seek_line(place, document_.text[from.word]);
  const Run run = document_.canvas.fit_line(place, document_.text, from.word, room);

  if (visit.wants_floats && document_.has_floats(from))
    place_float(from, after_line(from, place, run), so_far, visit);
  place_line(from, place, run, so_far, visit);
  // 5. Lines that take fewer words.
  for (std::int32_t fewer = 1; fewer <= rules_.fewer_words && run.end - fewer > from.word;
       ++fewer) {
    place_line(from, place, shortened(from.word, run.end - fewer, place),
               so_far | Choice::fewer_words(fewer), visit);
  }
  if (!so_far.ends_column() && may_end_column(from, place)) end_column(from, place, so_far, visit);
}

// 2. `place` is where the next line would stand.
bool ExtendedModel::may_end_column(const State& from, const Frontier& place) const {
  const Position rest = place.foot - place.cursor;
  const Position line = document_.text[from.word].height;
  return rest < line * (rules_.short_column_lines + 1) && place.foot == from.frontier.foot &&
         rest != height();
}

[[gnu::noinline]] void ExtendedModel::end_column(const State& from, const Frontier& place,
                                                 Choice so_far, Visitor visit) const {
  const Position rest = place.foot - place.cursor;
  const Position line = document_.text[from.word].height;
  State ended = from;
  note_if_pushed(ended, place.cursor);
  advance(ended, place.foot);
  ended.cost += rest / line * rules_.short_column_penalty;
  take_steps(ended, so_far | Choice::short_column(), visit);
}

void ExtendedModel::place_float(const State& from, Position limit, Choice so_far,
                                Visitor visit) const {
  std::uint32_t index = 0;
  for (const Shape& shape : document_.shapes[from.floats]) {
    const auto stays_on_its_page = [&](Position foot) {  // 7.
      return rules_.page_columns == 0 ||
             page_column_at(from, foot) + shape.columns <= rules_.page_columns;
    };
    Frontier place = from.frontier;
    if (document_.canvas.seek_float(place, shape, limit, rules_.float_gap, stays_on_its_page)) {
      State child = from;
      if (document_.has_words(from)) note_if_pushed(child, place.cursor);
      advance(child, place.cursor);
      tie_or_loosen(child, from.floats < document_.text[from.word].refs,
                    place.y(height()) + distance_.anchor(shape.height));
      Parts parts;
      child.frontier = place.with(shape, document_.canvas.column(), parts);
      child.floats += 1;
      child.rank += shape.rank;
      child.cost += shape.penalty;
      visit(child, Step{so_far | Choice::shape(index), place.cursor});
    }
    ++index;
  }
}

void ExtendedModel::place_line(const State& from, const Frontier& place, const Run& run,
                               Choice choice, Visitor visit) const {
  const Text& text = document_.text;
  const Passage& passage = text.passage_of(from.word);
  const LineSequence::Line line{from.word == passage.first, run.end == passage.end,
                                document_.problem.paragraphs[passage.paragraph].heading};
  State child = from;
  note_if_pushed(child, place.cursor);
  advance(child, place.cursor);
  const std::optional<Cost> price = sequence_.price(child.memory, line);
  if (!price) return;
  child.cost += *price + run.penalty;
  child.memory = sequence_.after(child.memory, line);
  child.word = line.ends_paragraph ? passage.following : run.end;
  child.wording_chosen = false;
  for (std::int32_t index = text[from.word].refs; index < text[child.word].refs; ++index) {
    tie_or_loosen(child, index < from.floats, place.y(height()));
  }
  advance(child, after_line(from, place, run));
  visit(child, Step{choice, place.cursor, from.word, run});
}

Run ExtendedModel::shortened(std::int32_t first, std::int32_t end, const Frontier& place) const {
  Length tallest = 0;
  for (std::int32_t word = first; word < end; ++word) {
    tallest = std::max(tallest, document_.text[word].height);
  }
  const Length room = document_.canvas.width() - place.bites(tallest).total();
  return {end, tallest, document_.text.penalty(first, end, room)};
}

// 8. A forced break acts as a `space_after` that reaches the next column or page.
Position ExtendedModel::after_line(const State& from, const Frontier& place, const Run& run) const {
  const Passage& passage = document_.text.passage_of(from.word);
  const bool paragraph_follows =
      run.end == passage.end && passage.following < document_.text.size();
  const Break forced = paragraph_follows
                           ? document_.problem.paragraphs[passage.paragraph + 1].break_before
                           : Break::none;
  if (forced == Break::none) return Canvas::after_line(place, document_.text[from.word], run);
  if (forced == Break::column || rules_.page_columns == 0) return place.foot;
  const Position columns_left = rules_.page_columns - 1 - page_column_at(from, place.foot);
  return place.foot + columns_left * height();
}

std::int32_t ExtendedModel::page_column_at(const State& state, Position foot) const {
  if (foot == state.frontier.foot || rules_.page_columns == 0) return state.page_column;
  const Position columns = (foot - state.frontier.foot) / height();
  return static_cast<std::int32_t>((state.page_column + columns) % rules_.page_columns);
}

/// Moves the cursor, and pays for the parted floats on the way.
void ExtendedModel::advance(State& state, Position position) const {
  if (position == state.frontier.cursor) return;
  Frontier moved = state.frontier;
  moved.move_to(position, height(), rules_.float_gap);
  if (moved.foot != state.frontier.foot) {
    state.page_column = page_column_at(state, moved.foot);
    state.memory = sequence_.noting(state.memory, LineSequence::column_left);
  }
  if (distance_.needs_loose_ends()) {
    const auto columns = static_cast<std::int32_t>((moved.foot - state.frontier.foot) / height());
    state.cost += distance_.advance(state.loose_ends, columns, moved.y(height()));
  } else {
    state.cost += document_.parted(state) * (position - state.frontier.cursor);
  }
  state.frontier = moved;
}

/// To be called before the cursor moves to `position`, ahead of the next line.
void ExtendedModel::note_if_pushed(State& state, Position position) const {
  const Frontier& frontier = state.frontier;
  const bool fits_here = frontier.cursor + document_.text[state.word].height <= frontier.foot;
  if (position > (fits_here ? frontier.cursor : frontier.foot)) {
    state.memory = sequence_.noting(state.memory, LineSequence::pushed);
  }
}

// 10. A float or a reference has just been placed at height `y` of the cursor's column.
void ExtendedModel::tie_or_loosen(State& state, bool partner_is_placed, Length y) const {
  if (!distance_.needs_loose_ends()) return;
  if (partner_is_placed) {
    state.cost += distance_.tie(state.loose_ends, y);
  } else {
    state.loose_ends.push_back({0, y});
  }
}

}  // namespace flotilla::engine
